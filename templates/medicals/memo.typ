#import "/layouts/document.typ": accent, data, document-page, hairline, quiet
#show: document-page.with(title: data.title.at(1))

#let both(words) = [#text(lang: "hi", words.at(0)) / #words.at(1)]
#let stacked(words) = [#text(lang: "hi", words.at(0)) \ #words.at(1)]
#let facts(rows) = table(
  columns: (1fr, 1fr), stroke: hairline, inset: (x: 7pt, y: 7.5pt), align: horizon,
  ..rows.map(((label, value)) => (text(9pt, fill: quiet, both(label)), strong(value))).flatten(),
)
#let signed(words) = block(above: 17mm, width: 100%, stroke: (top: hairline), inset: (top: 5pt), text(9pt, stacked(words)))

#align(center, text(15pt, weight: "bold", fill: accent, stacked(data.title)))
#v(3mm)
#strong(both(data.to))

#stacked(data.request)
#facts(data.facts)
#v(14mm)
#grid(columns: (1fr, 1fr), gutter: 14mm, signed(data.employee), signed(data.sender))
#v(3mm)
#line(length: 100%, stroke: (paint: quiet, thickness: 0.6pt, dash: "dashed"))
#strong(stacked(data.reply))
#facts(data.blanks)
#v(14mm)
#grid(columns: (1fr, 1fr), gutter: 14mm, [], signed(data.doctor))
