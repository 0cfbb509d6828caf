// The findings of an inquiry. Its data is that of the page: see inquiry/report.py.
#import "/layouts/document.typ": accent, alarm, data, document-page, hairline, ink, quiet
#show: document-page.with(title: data.caption + ": " + data.title, lang: data.language)

#set text(size: 9pt)
#set par(leading: if data.language == "hi" { 0.85em } else { 0.65em })
#set page(margin: (bottom: 26mm), footer: context {
  set text(size: 7pt, fill: quiet)
  grid(
    columns: (1fr, auto),
    gutter: 4mm,
    [#data.made DFCC Training. #data.product #linebreak() #data.head],
    counter(page).display("1 / 1", both: true),
  )
})
#show heading.where(level: 1): set text(size: 17pt, fill: accent)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 3): set text(size: 10pt, fill: accent)
#show heading: set block(above: 1.4em, below: 0.8em)

#let tones = (good: rgb("#14622f"), warn: rgb("#8a5300"), bad: alarm)

#let loud(lines) = block(width: 100%, fill: ink, inset: 9pt, {
  text(fill: white, weight: "bold", size: 11pt, lines.join(linebreak()))
})

#let cell(lines) = {
  lines.first()
  for line in lines.slice(1) { linebreak() + text(size: 8pt, fill: quiet, line) }
}

// A row stays on one page, unless a long reason might not fit there.
#let is-long(lines) = lines.join().len() > 900 or lines.join().split("\n").len() > 10

#let part(it) = {
  heading(level: 3, it.title)
  if it.rows.len() == 0 { text(fill: quiet, it.empty) } else {
    table(
      columns: (1fr, 1fr, 1fr),
      stroke: (x: none, y: hairline),
      inset: (x: 4pt, y: 5pt),
      table.header(..it.heads.map(head => text(size: 8pt, weight: "bold", head))),
      ..it.rows.map(row => row.map(lines => table.cell(breakable: is-long(lines), cell(lines)))).flatten(),
    )
  }
  if it.note != "" { par(text(fill: quiet, it.note)) }
}

#let answer(it) = grid.cell(stroke: (left: 3pt + tones.at(it.tone)), inset: (x: 8pt, y: 4pt), {
  par(strong(it.question))
  par(text(size: 14pt, weight: "bold", fill: tones.at(it.tone), it.status))
  par(text(size: 10pt, it.verdict))
  par(strong(it.presence))
})

#text(fill: quiet, data.caption)
#heading(level: 1, data.title)
#if data.people.len() == 0 { par(data.nobody) }
#if data.people.len() > 1 { part(data.summary) }

#for person in data.people {
  if data.people.len() > 1 { pagebreak(weak: true) }
  if person.name != data.title { heading(level: 2, person.name) }
  par(text(fill: quiet, person.about))
  if person.differences.len() > 0 { loud(person.differences) }
  grid(columns: (1fr, 1fr), gutter: 8pt, ..person.answers.map(answer))
  for each in person.tables { part(each) }
  block(width: 100%, above: 1.6em, inset: 8pt, stroke: (paint: ink, dash: "dashed"), {
    for each in person.later { part(each) }
  })
}

#heading(level: 2, data.book_title)
#if data.book_differs != "" { loud((data.book_differs,)) }
#for each in data.book { part(each) }
