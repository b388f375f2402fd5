// The look of the ábacos' pages. abacus.py defines the colours before this text.

#set text(font: "Libertinus Serif", size: 9pt, lang: "pt", region: "br", hyphenate: false, ligatures: false)
#set par(leading: 0.45em, spacing: 0.6em)
#set page(paper: "a4", margin: (left: 18mm, right: 12mm, top: 13mm, bottom: 16mm))

#let running(start) = context text(size: 8pt, fill: muted,
  start + h(1fr) + [Página #here().page() de #counter(page).final().first()])

#let head(title, name) = block(
  width: 100%, inset: (bottom: 4pt), stroke: (bottom: 0.8pt + ink),
  text(size: 13pt, weight: "bold", fill: ink, title) + linebreak() + name,
)

#let scales(definitions, values, warning) = block(width: 100%, fill: wash, inset: 6pt, {
  strong(definitions.join(h(1fr)))
  parbreak()
  values
  parbreak()
  warning
})

#let chart-page(heading, sketch, data, scales, chart, notes) = page({
  heading
  grid(columns: (auto, 1fr), column-gutter: 8pt, align: horizon, sketch, data + parbreak() + scales)
  // The chart takes the height that the text leaves.
  block(height: 1fr, width: 100%, align(center, image(bytes(chart), format: "svg", height: 100%, fit: "contain")))
  text(size: 8.5pt, notes.join(" "))
})

#let table-page(heading, scales, title, headers, rows) = page({
  heading
  scales
  block(above: 1.2em, emph(title))
  table(
    columns: headers.map(_ => 1fr), align: center, inset: (x: 1pt, y: 4.5pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + ink } else { 0.3pt + rule }),
    fill: (x, y) => if x == 0 or y == 0 { wash },
    ..headers.map(text.with(weight: "bold", fill: ink)), ..rows.flatten(),
  )
})
