#import "/layouts/document.typ": accent, data, document-page, hairline, quiet
#import "words.typ": both, stacked, tagged, to-sign, wrapping
#show: document-page.with(title: data.title.last())
#show: wrapping
#set page(footer: text(8pt, fill: quiet, both(data.printed)))
#set text(10.5pt)
#set par(leading: 0.8em)

#let paragraphs(words) = for each in tagged(words) { par(each) }

#for letter in data.letters {
  pagebreak(weak: true)
  align(center, text(14pt, weight: "bold", fill: accent, stacked(data.institute)))
  line(length: 100%, stroke: 0.8pt + accent)
  letter.head.map(((label, value)) => [#text(fill: quiet, both(label)) #both(value)]).join(h(1fr))
  block(above: 9mm, below: 9mm, width: 100%, align(center, text(13pt, weight: "bold", both(data.title))))
  block(below: 8mm, (strong(both(letter.to.first())), ..letter.to.slice(1).filter(each => each != ()).map(both)).join(linebreak()))
  paragraphs(letter.opening)
  block(above: 7mm, below: 7mm, table(
    columns: (2fr, 3fr), stroke: hairline, inset: 8pt, align: horizon,
    ..letter.facts.map(((label, value)) => (text(9pt, fill: quiet, both(label)), strong(stacked(value)))).flatten(),
  ))
  paragraphs(letter.closing)
  to-sign(letter.signature)
  block(above: 9mm, text(9pt, fill: quiet, stacked(letter.copy)))
}
