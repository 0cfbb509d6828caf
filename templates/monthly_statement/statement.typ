// The monthly statement. Its data comes from portal/monthly_statement/documents.py.
#import "/layouts/document.typ": accent, data, document-page, hairline, quiet
#show: document-page.with(title: (data.title, data.place, data.month).join(", "), lang: data.lang)

#set text(size: 8.5pt)
#set page(flipped: true, margin: (x: 14mm, top: 14mm, bottom: 16mm), footer: context {
  set text(size: 7pt, fill: quiet)
  [#data.place · #data.month · #data.printed · DFCC Training #h(1fr) #counter(page).display("1 / 1", both: true)]
})
#show heading.where(level: 1): set text(size: 16pt, fill: accent)
#show heading.where(level: 2): set text(size: 11pt, fill: accent)
#show heading: set block(above: 1.5em, below: 0.8em)
#set table(stroke: hairline, inset: (x: 4pt, y: 4.5pt))

#let shade = rgb("#eef1f5")
#let head(body, ..options) = table.cell(fill: shade, strong(body), ..options)
#let listing(heads, rows, columns) = table(columns: columns, table.header(..heads.map(head)), ..rows.flatten())

#grid(
  columns: (1fr, 1fr),
  align: (left + bottom, right + bottom),
  [#heading(level: 1, data.title + ": " + data.month) #text(size: 11pt, strong(data.place)) · #data.as_on],
  [#strong(data.standing) \ #text(fill: quiet, data.code)],
)

#heading(level: 2, data.summary_title)
#grid(
  columns: (1fr,) * data.summary.len(),
  gutter: 8pt,
  ..data.summary.map(((title, totals)) => table(
    columns: (1fr, auto, auto),
    align: (left, right, right),
    stroke: (x: none, y: hairline),
    head(title, colspan: 3),
    ..totals.map(((label, now, change)) => (label, strong(now), text(fill: quiet, change))).flatten(),
  )),
)
#text(size: 7.5pt, fill: quiet, data.notes.join(" "))

#if data.differences.len() > 0 {
  heading(level: 2, data.differences_title)
  listing(data.difference_heads, data.differences, (70mm, 35mm, 35mm))
}

#heading(level: 2, data.table_title)
#table(
  columns: (1fr, auto, ..(auto,) * data.heads.map(((title, columns)) => columns.len()).sum()),
  align: (x, y) => horizon + if x < 2 { left } else { center },
  inset: (x: 5pt, y: 4.5pt),
  table.header(
    ..data.sides.map(side => head(side, rowspan: 2)),
    ..data.heads.map(((title, columns)) => if title == "" { head(columns.first(), rowspan: 2) } else { head(title, colspan: columns.len()) }),
    ..data.heads.filter(((title, columns)) => title != "").map(((title, columns)) => columns.map(head)).flatten(),
  ),
  ..data.stations.flatten().map(cell => if cell == "0" { text(fill: quiet, cell) } else { cell }),
  ..data.totals.flatten().map(head),
)

#heading(level: 2, data.extension_title)
#if data.on_extension.len() > 0 {
  listing(data.extension_heads, data.on_extension, (3fr, 2fr, 3fr, 2fr, 2fr))
} else { data.nobody }
