// One page for each certificate. Its data is made in competency/certificates/documents/printing.py.
#import "/layouts/document.typ": *
#show: document-page.with(title: data.title)

#let words = data.words
#let hindi(body) = text(lang: "hi", body)
#let beside(pair) = [#pair.en #text(fill: quiet)[/] #hindi(pair.hi)]
#let above(pair) = [#pair.en \ #hindi(pair.hi)]
#let small(body) = text(size: 0.85em, fill: quiet, body)
// A long word with no spaces may break anywhere between letters, so that it stays on the page.
#show regex("\S{28,}"): word => word.text.clusters().map(box).join()

#let head(certificate) = align(center, {
  if certificate.institute != "" { block(below: 1.7em, text(1.3em, weight: 600, certificate.institute)) }
  block(below: 1.1em, text(2.4em, weight: 700, fill: accent, words.title.en))
  block(below: 1.3em, text(2.1em, weight: 700, fill: accent, hindi(words.title.hi)))
  text(fill: quiet, above(words.subtitle))
  block(above: 1.3em, line(length: 30%, stroke: 0.8pt + accent))
})

#let banner(mark) = block(width: 100%, inset: 0.9em, stroke: 1.6pt + alarm, align(center, text(fill: alarm, {
  block(below: 0.9em, text(1.6em, weight: 700, upper(beside(mark.word))))
  above(mark.meaning)
})))

#let holder(certificate) = align(center, {
  block(above: 1.9em, below: 1.2em, text(2em, weight: 700, certificate.holder))
  above(certificate.declaration)
})

#let exam(description) = [#small(beside(words.exam)) #h(0.5em) #description]
#let practical(description) = [#small(beside(words.practical)) #h(0.5em) #description]

#let facts(certificate) = block(above: 1.7em, table(
  columns: (1fr, 1fr),
  stroke: (x, y) => (y: hairline),
  inset: (x: 0.3em, y: 0.7em),
  ..certificate.facts.map(fact => [
    #small(beside(fact.label)) \
    #text(1.1em, weight: 600, if type(fact.value) == str { fact.value } else { beside(fact.value) })
  ]),
  ..if calc.odd(certificate.facts.len()) { ([],) },
  ..if certificate.exam != none { (table.cell(colspan: 2, exam(certificate.exam)),) },
  ..if certificate.practical != none { (table.cell(colspan: 2, practical(certificate.practical)),) },
))

#let step-cells(step) = {
  let given(key) = step.at(key, default: none) not in (none, "")
  let what = {
    text(weight: 600, above(step.what))
    if given("origin") [\ #beside(step.origin)]
    if given("late") [\ #text(fill: alarm, weight: 700, beside(step.late))]
    if given("remark") [\ “#step.remark”]
    if given("exam") [\ #exam(step.exam)]
    if given("practical") [\ #practical(step.practical)]
  }
  let who = {
    small(beside(step.at("by", default: words.signed)))
    if given("how") [\ #beside(step.how)] else [\ #text(weight: 600, step.name) \ #step.designation]
    [\ #step.at("at")]
  }
  (what, who)
}

#let steps(certificate) = {
  block(above: 1.8em, below: 0.8em, sticky: true, text(weight: 700, fill: accent, beside(words.signatures)))
  set text(0.95em)
  table(
    columns: (1fr, 1fr),
    stroke: (x, y) => (top: hairline),
    inset: (left: 0.3em, right: 0.8em, y: 0.7em),
    ..certificate.steps.map(step-cells).flatten(),
  )
}

#let foot(certificate) = grid(
  columns: (34mm, 1fr),
  column-gutter: 3mm,
  align: horizon,
  link(certificate.address, image(bytes(certificate.qr), format: "svg", width: 34mm)),
  text(8.5pt, {
    par(above(words.scan))
    par(text(7.5pt, certificate.address))
    text(7.5pt, fill: quiet)[
      #certificate.number · #beside(words.printed) #data.printed_at \ #beside(words.times)
    ]
    if data.is_demo { par(text(weight: 700, fill: alarm, above(words.made_up))) }
  }),
)

#let frame = place(center + horizon, rect(
  width: 100% - 18mm, height: 100% - 18mm, stroke: 1.4pt + accent, inset: 1.4mm,
  rect(width: 100%, height: 100%, stroke: 0.4pt + accent),
))

// Across the page, so that a mark cannot be trimmed or folded away.
#let watermark(certificate) = {
  let (word, colour) = if certificate.mark != none { (certificate.mark.word, alarm.lighten(82%)) }
    else if data.is_demo { (words.specimen, luma(236)) } else { (none, none) }
  if word != none {
    place(center + horizon, rotate(-35deg, align(center, text(64pt, weight: 700, fill: colour, upper(above(word))))))
  }
}

#let sheet(certificate, size) = {
  set text(size)
  set par(leading: 0.65em)
  head(certificate)
  if certificate.mark != none { banner(certificate.mark) }
  holder(certificate)
  facts(certificate)
  steps(certificate)
}

// The type shrinks to keep to one page. What will not fit even then runs on, and is never cut.
#for certificate in data.certificates {
  page(
    margin: (x: 20mm, top: 22mm, bottom: 54mm),
    background: frame + watermark(certificate),
    footer: foot(certificate),
    footer-descent: 4mm,
    context {
      let fits(size) = measure(sheet(certificate, size), width: 170mm).height <= 220mm
      let size = (11pt, 10pt, 9pt, 8pt, 7pt).find(fits)
      sheet(certificate, if size == none { 9pt } else { size })
    },
  )
}
