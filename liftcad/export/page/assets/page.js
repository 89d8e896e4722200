// Connects the page's tabs, lists and controls to the 3D view and the sheets.

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const sheetView = new SheetView(byId("paper"));
let view = null; // stays so in a browser without WebGL; the rest of the page still works

function openTab(id) {
  const opened = document.querySelector(`[aria-controls="${id}"]`);
  for (const tab of opened.parentElement.children) {
    tab.setAttribute("aria-selected", tab === opened);
    byId(tab.getAttribute("aria-controls")).hidden = tab !== opened;
  }
  if (id === "drawings") sheetView.show(byId("sheet").value);
}

function light(numbers, alone) {
  view?.model.light(numbers, alone);
  view?.redraw();
}

function choose(number, alone) {
  light(number ? [number] : [], alone);
  const card = byId("card");
  const template = all("[data-card]").find((each) => each.dataset.card === number);
  card.hidden = !template;
  card.replaceChildren(template?.content.cloneNode(true) ?? "");
  card.scrollTop = 0;
  const thumbnails = all("[data-sheet]", card);
  for (const thumbnail of thumbnails) {
    sheetAddress(thumbnail.dataset.sheet).then((address) => (thumbnail.firstChild.src = address));
  }
  if (thumbnails.length) {
    byId("sheet").value = thumbnails[0].dataset.sheet;
    if (!byId("drawings").hidden) openTab("drawings");
  }
  for (const row of all("[data-number]")) {
    if (row.classList.toggle("chosen", row.dataset.number === number)) row.scrollIntoView({ block: "nearest" });
  }
}

function arrange() {
  const pose = {};
  all("[data-motion]").forEach((slider, index) => {
    const { name, start, end, unit } = DATA.motions[index];
    pose[name] = slider.valueAsNumber;
    const value = (start + pose[name] * (end - start)).toFixed(Math.abs(end - start) < 20 ? 1 : 0);
    // What rounds to zero has no sign.
    slider.nextElementSibling.value = `${value} ${unit}`.replace(" °", "°").replace(/^-(?![0.]*[1-9])/, "");
  });
  view?.model.arrange(pose, byId("explode").valueAsNumber);
  view?.refresh();
}

function cut() {
  const axis = byId("section-axis").value;
  byId("section").disabled = !axis;
  if (!view) return;
  const { min, max } = view.model.bounds();
  view.cut = { axis, position: min[axis] + byId("section").valueAsNumber * (max[axis] - min[axis]) };
  view.redraw();
}

// A new section starts through the middle of the chosen part, or else of the whole.
function startCut() {
  const axis = byId("section-axis").value;
  const [whole, chosen] = [view?.model.bounds(), view?.model.bounds(true)];
  byId("section").value = 0.5;
  if (axis && chosen && !chosen.isEmpty()) {
    byId("section").value = whole.getParameter(chosen.getCenter(new THREE.Vector3()), new THREE.Vector3())[axis];
  }
  cut();
}

function showPlace({ parts, pose }) {
  for (const slider of all("[data-motion]")) {
    slider.value = JSON.parse(pose ?? "{}")[slider.dataset.motion] ?? slider.value;
  }
  openTab("model");
  arrange();
  light(parts.split(" ").filter(Boolean), true);
}

function act(target) {
  const { number, parts, sheet, action } = target.dataset;
  if (target.matches("[role=tab]")) openTab(target.getAttribute("aria-controls"));
  else if (number) choose(target.classList.contains("chosen") ? undefined : number, true);
  else if (parts !== undefined) showPlace(target.dataset);
  else if (action === "close") choose();
  else if (action === "zoom") {
    openTab("model");
    view?.zoomToChosen();
  } else if (sheet) {
    byId("sheet").value = sheet;
    openTab("drawings");
  }
}

function filterParts() {
  const wanted = byId("filter").value.trim().toLowerCase();
  for (const row of all("[data-number]")) row.hidden = !row.textContent.toLowerCase().includes(wanted);
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("button, [data-number]");
  if (target) act(target);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") choose();
  if (event.key === "Enter" && event.target.matches("[data-number]")) act(event.target);
});
for (const slider of all("[data-motion], #explode")) slider.oninput = arrange;
byId("section").oninput = cut;
byId("section-axis").onchange = startCut;
byId("fit").onclick = () => view?.follow();
byId("filter").oninput = filterParts;
byId("sheet").onchange = () => openTab("drawings");
byId("zoom-in").onclick = () => sheetView.zoom(1.5);
byId("zoom-out").onclick = () => sheetView.zoom(1 / 1.5);
byId("zoom-fit").onclick = () => sheetView.fit();

Model.load()
  .then((model) => {
    view = new View(document.querySelector("canvas"), model, (number) => choose(number, false));
    view.follow();
    document.body.dataset.state = "ready";
  })
  .catch((error) => {
    byId("hint").textContent = `This browser cannot show the model in 3D: ${error.message}`;
    document.body.dataset.state = "flat";
  })
  .finally(arrange);
