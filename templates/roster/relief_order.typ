#import "/layouts/document.typ": accent, alarm, data, document-page, hairline, quiet
#show: document-page.with(title: data.title, lang: data.lang)
#set page(footer: text(8pt, fill: quiet)[#data.printed #h(1fr) #context counter(page).display("1 / 1", both: true)])

#let signed(words) = block(width: 100%, stroke: (top: hairline), inset: (top: 5pt), text(9pt, words))
#let line-of(row) = (
  ..row.cells.map(cell => if row.stands { cell } else { strike(text(fill: quiet, cell)) }),
  if row.stands { row.status } else { text(fill: alarm, weight: "bold", row.status) },
)

#text(17pt, weight: "bold", fill: accent, data.title) #h(1fr) #data.number
#line(length: 100%, stroke: 0.8pt + accent)
#if data.warning != "" {
  block(width: 100%, stroke: 0.8pt + alarm, inset: 9pt, text(fill: alarm, weight: "bold", data.warning))
}
#table(
  columns: (38mm, 1fr), stroke: none, inset: (x: 0pt, y: 5pt),
  ..data.facts.map(((label, value)) => (text(fill: quiet, label), strong(value))).flatten(),
)
#v(3mm)
#table(
  columns: (auto, auto, auto, 1fr, 1fr, auto), stroke: (x: none, y: hairline), inset: (x: 6pt, y: 7pt),
  table.header(..data.headings.map(words => text(9pt, fill: quiet, words))),
  ..data.rows.map(line-of).flatten(),
)
#block(above: 24mm, breakable: false, grid(columns: (1fr, 1fr), gutter: 14mm, ..data.signatures.map(signed)))
