// Each text comes as a list of its wordings: Hindi then English, or one that serves for both, or none.
#import "/layouts/document.typ": hairline

// Lets a very long word break, where it would run into the next column.
#let wrapping(body) = {
  show regex("[A-Za-z0-9]{18,}|[^\s]{36,}"): word => box(word.text.clusters().map(box).join())
  body
}
#let tagged(words) = words.enumerate().map(((at, each)) => text(lang: if at + 1 < words.len() { "hi" } else { "en" }, each))
#let both(words) = tagged(words).join(" / ")
#let stacked(words) = tagged(words).join(linebreak())
#let to-sign(words) = align(right, block(
  above: 20mm, width: 75mm, breakable: false, stroke: (top: hairline), inset: (top: 5pt),
  align(left, text(9pt, stacked(words))),
))
