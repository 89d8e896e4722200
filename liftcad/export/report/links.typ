// Links within the report. Typst repeats the layout of every block that holds a link, which is
// slow. So the text only marks where each link belongs, and each page adds its links on top.

#let leads-to(target, body) = box[#metadata((target, body))<link>#body]

#let page-start = [#metadata(none)<page-start>]

#let page-links = context {
  let start = query(<page-start>).at(here().page() - 1, default: none)
  if start == none { return }
  for mark in query(selector(<link>).after(start.location()).before(here())) {
    let ((target, body), at) = (mark.value, mark.location().position())
    let area = box(width: measure(text(9pt, body)).width, height: 10pt)
    place(top + left, dx: at.x, dy: at.y - 2pt, link(target, area))
  }
}
