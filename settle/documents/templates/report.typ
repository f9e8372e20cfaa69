// Sets the document of document.py, which arrives as JSON.
#let doc = json(bytes(sys.inputs.document))

#let (ink, muted, rule, ground) = (rgb("#1b2a3a"), rgb("#5d6b7a"), rgb("#dde3e9"), rgb("#f5f7f9"))
#let (navy, blue) = (rgb("#14283f"), rgb("#1f5fa8"))
#let tones = (good: rgb("#0e6f5c"), warn: rgb("#8f5200"), bad: rgb("#b02a23"), quiet: muted)
#let tints = (good: rgb("#dff2ec"), warn: rgb("#fcefd2"), bad: rgb("#fbe3e0"), quiet: rgb("#edf0f3"))
#let margin = 1.7cm

// A long name without spaces may break anywhere, rather than run over its neighbour.
#let breakable(words, longest: 24) = if words.len() <= longest { words } else {
  words.split(" ").map(word => if word.len() > longest { word.clusters().chunks(8).map(array.join).join(sym.zws) } else { word }).join(" ")
}
#let small(words) = text(7.5pt, muted, words)
#let eyebrow(words, colour) = text(7.5pt, colour, weight: 600, tracking: 0.08em, upper(words))
#let badge(cell) = box(
  fill: tints.at(cell.tone), inset: (x: 4pt), outset: (y: 2.5pt), radius: 5pt,
  text(7.5pt, tones.at(cell.tone), weight: 600, cell.text),
)
#let cell-of(cell) = {
  if cell.tone != "" { badge(cell) } else { breakable(cell.text) }
  if cell.note != "" { linebreak(); small(breakable(cell.note, longest: 64)) }
}
#let subheading(words) = if words != "" {
  block(sticky: true, above: 16pt, below: 7pt, text(10pt, weight: 600, breakable(words)))
}

// Spare width goes to sentences, or else is shared by the length of each column's text. In a crowded table names wrap.
#let widths(it) = {
  if it.headings.any(each => each.prose) {
    let share(at) = calc.clamp(calc.max(0, ..it.rows.map(row => calc.max(row.at(at).text.len(), row.at(at).note.len()))), 25, 120) * 1fr
    return it.headings.enumerate().map(((at, each)) => if each.prose { share(at) } else { auto })
  }
  let letters = it.headings.enumerate().map(((at, each)) => 4 + calc.max(
    ..each.text.split(" ").map(str.len), ..(it.total, ..it.rows).filter(row => row != ()).map(row => calc.max(row.at(at).text.len(), row.at(at).note.len())),
  ))
  if letters.sum() <= 116 { letters.map(each => each * 1fr) } else { (1fr, ..letters.slice(1).map(_ => auto)) }
}

#let grid-block(it) = {
  if it.lead != "" { block(sticky: true, below: 7pt, breakable(it.lead)) }
  set text(8.5pt)
  let follows-number(at) = at > 0 and it.headings.at(at - 1).numeric and not it.headings.at(at).numeric
  // Among many columns a heading takes two lines, to leave room for the names.
  let title(each) = if it.headings.len() > 8 and each.numeric { each.text.replace(regex(" (\\S+)$"), found => "\n" + found.captures.first()) } else { each.text }
  let long = it.rows.len() > 10 or it.rows.flatten().map(cell => cell.text.len() + cell.note.len()).sum(default: 0) > 900
  block(breakable: long, table(
    columns: widths(it),
    align: it.headings.map(each => if each.numeric { right } else { left }),
    inset: (x, _) => (left: if follows-number(x) { 12pt } else { 5pt }, right: 5pt, y: 4.5pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt + muted } else { 0.4pt + rule }),
    table.header(..it.headings.map(each => table.cell(align: bottom, text(7.5pt, muted, weight: 600, title(each))))),
    ..it.rows.flatten().map(cell => table.cell(breakable: false, cell-of(cell))),
    ..it.total.map(cell => table.cell(fill: ground, text(weight: 700, cell.text))),
  ))
}

#let legend(keys) = block(sticky: true, below: 7pt, keys.map(key => box({
  let colour = rgb(key.colour)
  if key.shape == "box" { box(width: 7pt, height: 7pt, radius: 1pt, fill: colour, baseline: 0.5pt) } else {
    box(baseline: -2.5pt, line(length: 12pt, stroke: (paint: colour, thickness: 1.2pt, dash: if key.shape == "dash" { "dashed" })))
  }
  h(3pt); small(key.label)
})).join(h(10pt)))

#let card(title, caption, mark, body) = block(width: 100%, breakable: false, stroke: 0.5pt + rule, radius: 4pt, inset: 8pt, {
  grid(columns: (1fr, auto), column-gutter: 6pt, text(weight: 600, breakable(title)), if mark != none { badge(mark) })
  if caption != "" { block(above: 6pt, small(breakable(caption))) }
  block(above: 7pt, body)
})

#let gallery-block(it) = {
  legend(it.legend)
  let cards = it.figures.map(each => card(each.title, each.caption, each.badge, image(
    bytes(each.svg.replace("<svg ", "<svg xmlns=\"http://www.w3.org/2000/svg\" font-family=\"Source Sans Pro\" ")),
    format: "svg", width: 100%,
  )))
  for pair in cards.chunks(2) { block(above: 0pt, below: 8pt, grid(columns: (1fr, 1fr), gutter: 8pt, ..pair)) }
}

#let rules-block(it) = for each in it.rows {
  block(above: 0pt, below: 8pt, card(each.title, each.source, each.badge, {
    let sides = each.steps.map(((name, sides)) => sides.enumerate().map(((at, side)) => (if at == 0 { name }, "=", side)))
    block(width: 100%, fill: ground, radius: 3pt, inset: 7pt, below: 6pt, text(7pt, font: "DejaVu Sans Mono",
      grid(columns: (auto, auto, 1fr), column-gutter: 5pt, row-gutter: 5pt, ..sides.flatten()),
    ))
    for (name, meaning) in each.names { text(6.5pt, font: "DejaVu Sans Mono", name); h(4pt); small(meaning); linebreak() }
    small(breakable(each.example))
    if each.note != "" { linebreak(); small(each.note) }
  }))
}

#let story-block(it) = {
  block(breakable: false, width: 100%, fill: ground, radius: 4pt, inset: 10pt, below: 10pt, grid(
    columns: (auto, 1fr, auto), column-gutter: 12pt, row-gutter: 5pt, align: (left + horizon, left, right + horizon),
    ..it.rows.map(bar => {
      let weight = if bar.tone == "" { 700 } else { 400 }
      let drawn = rect(width: bar.length * 100% + 0.5pt, height: 13pt, fill: tones.at(bar.tone, default: blue))
      (text(weight: weight, bar.label), stack(dir: ltr, bar.start * 100%, drawn), text(weight: weight, bar.value))
    }).flatten(),
  ))
  for paragraph in it.paragraphs { block(above: 8pt, text(9.5pt, breakable(paragraph))) }
}

#let words(terms, sticky: true) = if terms.len() > 0 {
  block(sticky: sticky, breakable: not sticky, width: 100%, above: 8pt, inset: (left: 8pt, y: 2pt), stroke: (left: 1.5pt + rule), text(7.5pt, muted, grid(
    columns: (1fr, 1fr), column-gutter: 14pt, row-gutter: 6pt,
    ..terms.map(term => grid.cell(breakable: false, text(ink, weight: 600, term.name) + h(4pt) + term.meaning)),
  )))
}

#let headline(it) = block(
  width: 100%, breakable: false, above: 0pt, below: 10pt, inset: (x: 14pt, y: 12pt), fill: ground,
  stroke: (left: 2.5pt + tones.at(it.tone, default: blue)),
  grid(columns: (2fr, 3fr), column-gutter: 18pt, {
    eyebrow(it.question, muted)
    block(above: 9pt, below: 9pt, text(20pt, tones.at(it.tone, default: ink), weight: 700, it.answer))
    text(muted, breakable(it.gloss))
  }, table(
    columns: (1fr, auto), column-gutter: 8pt, align: (left, right), inset: (x: 0pt, y: 4.5pt),
    stroke: (_, y) => if y > 0 { (top: 0.4pt + rule) },
    ..it.points.map(point => (
      text(8.5pt, if point.tone == "quiet" { muted } else { ink }, breakable(point.text))
        + if point.note != "" { linebreak() + small(breakable(point.note)) },
      text(8.5pt, weight: 600, point.value),
    )).flatten(),
  )),
)

#set document(title: doc.kind + ": " + doc.title + ", " + doc.subtitle)
#set text(9pt, ink, font: "Source Sans Pro", lang: "en", number-width: "tabular", ligatures: false)
#set par(leading: 0.55em)
#set page("us-letter", margin: (x: margin, top: 1.8cm, bottom: 2cm), footer: context small(grid(
  columns: (1fr, auto), column-gutter: 20pt, breakable(doc.title + " · " + doc.subtitle),
  counter(page).display((at, last) => [Page #at of #last], both: true),
)))
#show heading: it => block(sticky: true, above: 26pt, below: 8pt, text(15pt, navy, weight: 700, it.body))

#block(width: 100%, fill: navy, outset: (x: margin, top: 1.8cm), inset: (bottom: 26pt), below: 22pt, {
  let words = {
    eyebrow(doc.kind, rgb("#c5d2e0"))
    block(above: 12pt, below: 12pt, text(28pt, white, weight: 700, breakable(doc.title)))
    text(11pt, rgb("#c5d2e0"), breakable(doc.subtitle))
  }
  if doc.logo == none { words } else {
    let logo = image(bytes(doc.logo.content), height: 40pt)
    let fitted = context if measure(logo).width > 140pt { image(bytes(doc.logo.content), width: 140pt) } else { logo }
    grid(columns: (1fr, auto), column-gutter: 16pt, words, align(horizon, box(fill: white, inset: 7pt, radius: 4pt, fitted)))
  }
})
#doc.headlines.map(headline).join()
#if doc.sections.len() > 3 {
  block(small(doc.imprint))
  subheading("Contents")
  set outline.entry(fill: box(width: 1fr, line(length: 100%, stroke: 0.4pt + rule)))
  block(breakable: false, below: 14pt, height: 14pt * calc.ceil(doc.sections.len() / 3), columns(3, gutter: 20pt, outline(title: none)))
}
#words(doc.terms, sticky: false)

#for part in doc.sections {
  heading(part.title)
  block(sticky: true, below: 10pt, text(muted, breakable(part.intro)))
  words(part.terms)
  for it in part.blocks {
    subheading(it.title)
    (grid: grid-block, gallery: gallery-block, rules: rules-block, story: story-block).at(it.kind)(it)
    if it.note != "" { block(above: 7pt, small(it.note)) }
  }
}

#if doc.sections.len() <= 3 { v(1fr); small(doc.imprint) }
