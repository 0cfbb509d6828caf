// A page for each station, to sign on. Its data comes from rulebook/sheet.py, and each cell is a list of lines.
#import "/layouts/document.typ": accent, data, document-page, hairline, quiet
#show: document-page.with(title: data.title.last())

#set page(footer: context {
  set text(size: 7pt, fill: quiet)
  [#data.title.last() · #data.made · DFCC Training #h(1fr) #counter(page).display("1 / 1", both: true)]
})
#show heading: set text(size: 15pt, fill: accent)
#show heading: set block(below: 0.9em)

#let cell(lines) = {
  lines.first()
  for line in lines.slice(1) { linebreak() + text(size: 8pt, fill: quiet, line) }
}

#for sheet in data.sheets {
  pagebreak(weak: true)
  heading(data.title.join(" / "))
  par(data.subject.join(linebreak()))
  par[#strong(sheet.station) #h(1fr) #if data.issued.last() != "" { data.issued.join(": ") }]
  block(width: 100%, inset: 9pt, stroke: hairline, data.declaration.join(linebreak()))
  table(
    columns: (3fr, 2fr, 2.6fr, 2.3fr, 3.4fr),
    stroke: hairline,
    align: horizon,
    inset: (x: 5pt, y: 9pt),
    table.header(..data.heads.map(head => strong(cell(head)))),
    ..sheet.rows.map(row => row.map(lines => table.cell(breakable: false, cell(lines)))).flatten(),
  )
  v(14mm)
  align(right, box(width: 70mm, stroke: (top: hairline), inset: (top: 6pt), align(center, data.witness)))
}
