// What every PDF shares. Use it as: #show: document-page.with(title: data.title)
#let data = json(bytes(sys.inputs.data))

#let ink = rgb("#1b2430")
#let quiet = rgb("#505b69")
#let accent = rgb("#17406d")
#let alarm = rgb("#a4161a")
#let hairline = 0.4pt + rgb("#b4bcc6")

#let document-page(title: "", lang: "en", body) = {
  set document(title: title, date: datetime.today())
  set page(paper: "a4", margin: 18mm)
  set text(font: "Noto Sans Devanagari", size: 10pt, fill: ink, lang: lang, hyphenate: false)
  body
}
