#import "/layouts/document.typ": accent, alarm, data, document-page, hairline, quiet
#import "words.typ": both, stacked, to-sign, wrapping
#show: document-page.with(title: data.title.last())
#show: wrapping
#set text(9pt)
#set page(flipped: data.wide, margin: (x: 14mm, top: 16mm, bottom: 18mm))
// A loose page still says what it belongs to, and whether it is a draft.
#set page(
  header: if data.warning != () { align(center, text(fill: alarm, weight: "bold", both(data.warning))) },
  footer: context text(7.5pt, fill: quiet)[
    #both(data.title) · #both(data.dates) · #data.printed.last() #h(1fr) #counter(page).display("1 / 1", both: true)
  ],
)

#text(15pt, weight: "bold", fill: accent, both(data.title)) #h(1fr) #strong(both(data.dates))
#block(above: 9pt, text(10pt)[#strong(both(data.course)) \ #both(data.institute)])
#text(fill: quiet, both(data.key))

#let head(column) = {
  text(8pt, weight: "bold", stacked(column.head))
  if column.note != () { linebreak() + text(8pt, both(column.note)) }
}
#let line-of(at, row) = (
  str(at + 1),
  [#strong(both(row.name)) #box(text(8pt, fill: quiet, both(row.id)))],
  ..row.cells.map(each => text(8.5pt, stacked(each))),
).map(table.cell.with(breakable: false))

#for (at, part) in data.tables.enumerate() {
  if part.title != () {
    block(above: 7mm, sticky: true, text(11pt, weight: "bold", fill: accent)[#both(part.title) (#part.rows.len())])
  } else if at > 0 { pagebreak() }
  table(
    columns: (9mm, ..part.columns.map(column => column.share * 1fr)),
    stroke: hairline,
    inset: (x: 4pt, y: 7pt),
    align: (x, y) => horizon + if x == 0 or (1 < x and x <= 1 + part.centred) { center } else { left },
    fill: (x, y) => if y == 0 { luma(244) },
    table.header([], ..part.columns.map(head)),
    ..part.rows.enumerate().map(((at, row)) => line-of(at, row)).flatten(),
  )
}
#if data.signature != () { to-sign(data.signature) }
