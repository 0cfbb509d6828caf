// A station's assurance register. Its data comes from assurances/register.py, and each cell is a list of lines.
#import "/layouts/document.typ": accent, data, document-page, hairline, quiet
#show: document-page.with(title: data.title.last() + ": " + data.station)

#set text(size: 9pt)
#set page(footer: context {
  set text(size: 7pt, fill: quiet)
  [#data.station · #data.made · DFCC Training #h(1fr) #counter(page).display("1 / 1", both: true)]
})
#show heading.where(level: 1): set text(size: 16pt, fill: accent)
#show heading.where(level: 2): set text(size: 11pt, fill: accent)
#show heading: set block(above: 1.6em, below: 0.9em)

#let cell(lines) = {
  lines.first()
  for line in lines.slice(1) { linebreak() + text(size: 8pt, fill: quiet, line) }
}

#heading(level: 1, data.title.join(" / "))
#strong(data.station) #h(1fr) #data.period
#block(width: 100%, inset: 9pt, stroke: hairline, for line in data.declaration { par(line) })

#for part in data.tables.filter(part => part.rows.len() > 0) {
  heading(level: 2, part.title)
  table(
    columns: (3fr, ..(2fr,) * (part.heads.len() - 2), 4fr),
    stroke: hairline,
    inset: (x: 5pt, y: 8pt),
    table.header(..part.heads.map(head => strong(cell(head)))),
    ..part.rows.map(row => row.map(lines => table.cell(breakable: false, cell(lines)))).flatten(),
  )
}
