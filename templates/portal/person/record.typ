// A complete staff record. See person/document.py.
#import "/layouts/document.typ": accent, alarm, data, document-page, hairline, quiet
#show: document-page.with(title: data.caption + ": " + data.title, lang: data.language)

#set text(size: 9pt)
#set par(leading: if data.language == "hi" { 0.85em } else { 0.65em })
#set page(margin: (bottom: 28mm), footer: context {
  set text(size: 7pt, fill: quiet)
  grid(
    columns: (1fr, auto),
    gutter: 4mm,
    [#data.title · #data.facts.first().last() \ #data.made DFCC Training. #data.product \ #data.head],
    counter(page).display("1 / 1", both: true),
  )
})
#show heading.where(level: 1): set text(size: 19pt, fill: accent)
#show heading.where(level: 2): set text(size: 12pt, fill: accent)
#show heading: set block(above: 1.3em, below: 0.9em)

#let tones = (good: rgb("#14622f"), warn: rgb("#8a5300"), bad: alarm)
#let detail(words) = text(size: 8pt, fill: quiet, words)
#let lines(all) = {
  all.at(0, default: "")
  for line in all.slice(calc.min(1, all.len())).filter(line => line != "") { linebreak() + detail(line) }
}

// A row stays on one page, unless a long reason might not fit there.
#let ruled(columns, heads, cells) = table(
  columns: columns,
  stroke: (x: none, y: hairline),
  inset: (x: 4pt, y: 6pt),
  table.header(..heads.map(head => text(size: 8pt, weight: "bold", head))),
  ..cells,
)
#let whole(all, body) = table.cell(breakable: all.sum(default: "").len() > 1500, body)

#text(fill: quiet, data.caption)
#heading(level: 1, data.title)
#grid(columns: (auto, 1fr), column-gutter: 6mm, row-gutter: 8pt, ..data.facts.map(((name, value)) => (text(fill: quiet, name), value)).flatten())

#if data.verdict != none {
  let tone = tones.at(data.verdict.tone)
  block(width: 100%, above: 1.8em, stroke: (left: 3pt + tone), fill: tone.lighten(93%), inset: 10pt, {
    par(text(size: 14pt, weight: "bold", fill: tone, data.verdict.label))
    par(text(size: 10pt, data.verdict.text))
  })
  ruled((2fr, 3fr, 1fr), data.verdict.heads, data.verdict.lines.map(row => row.map(lines)).flatten())
}

#heading(level: 2, data.history_title)
#ruled((auto, 3fr, 2fr), data.heads, data.events.map(((day, what, signers)) => (
  lines(day),
  whole(what, lines(what)),
  whole(signers, signers.map(each => lines(each.split("\n"))).join(parbreak())),
)).flatten())
