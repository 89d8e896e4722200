const MOST_ROWS = 200;
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c6d31"];
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const rows = data.rows.map((cells) => ({
  ...Object.fromEntries(data.keys.map((key, index) => [key, cells[index]])),
  chosen: false,
}));
const sound = rows.filter((row) => row.ok);

const titled = (key, label, unit) => ({ key, title: unit ? `${label}, ${unit}` : label });
const varied = data.varied.map(({ key, label, unit }) => titled(key, label, unit));
const mass = titled("mass_kg", "Mass", "kg");
const cost = titled("cost", "Cost", data.currency);
const knownCost = { ...cost, key: "known_cost" };
const has = (key) => sound.some((row) => row[key] !== null);
const incomplete = (row) => row.cost === null && row.known_cost !== null;
const numeric = varied.filter(({ key }) => sound.every((row) => typeof row[key] === "number"));
const firstNeed = numeric.find(({ key }) => !key.includes("."));
const criteria = [
  { ...mass, sign: -1, weight: 5 },
  ...(has("cost") ? [{ ...cost, sign: -1, weight: 5 }] : []),
  ...numeric.map((each) => ({ ...each, sign: 1, weight: each === firstNeed ? 5 : 0 })),
  { key: "utilisation", title: "Highest utilisation", sign: -1, weight: 0 },
];

function added(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function showCriteria() {
  for (const criterion of criteria) {
    const box = added(byId("criteria"), "div");
    box.dataset.key = criterion.key;
    added(box, "span", { textContent: criterion.title });
    const sign = added(box, "select", { ariaLabel: `What is better in ${criterion.title}` });
    sign.append(new Option("less is better", -1), new Option("more is better", 1));
    sign.value = criterion.sign;
    const range = { type: "range", min: 0, max: 10, value: criterion.weight };
    const weight = added(box, "input", { ...range, ariaLabel: `Weight of ${criterion.title}` });
    const figure = added(box, "output", { value: `weight ${criterion.weight}` });
    box.oninput = () => {
      Object.assign(criterion, { sign: +sign.value, weight: +weight.value });
      figure.value = `weight ${weight.value}`;
      show();
    };
  }
}

/** A colour for each row by the chosen key, explained in the legend. */
function colouring() {
  const key = byId("colour").value;
  const values = key ? [...new Set(sound.map((row) => row[key]))] : [];
  const numbers = values.every((each) => typeof each === "number");
  if (numbers) values.sort((one, other) => one - other);
  const many = values.length > COLOURS.length;
  const shade = (index) => `hsl(${230 - (200 * index) / (values.length - 1)} 70% 45%)`;
  const colours = new Map(values.map((each, at) => [each, many ? shade(at) : COLOURS[at]]));
  byId("legend").replaceChildren();
  for (const value of many ? [values[0], values[values.length >> 1], values.at(-1)] : values) {
    const entry = added(byId("legend"), "span");
    added(entry, "b", { textContent: "● ", style: `color: ${colours.get(value)}` });
    entry.append(shown(value) || "not given");
  }
  added(byId("legend"), "span", { textContent: "◉ Pareto front" });
  return (row) => colours.get(row[key]) ?? COLOURS[0];
}

function costText(row) {
  if (row.known_cost === null) return "no price";
  return `${incomplete(row) ? "at least " : ""}${row.known_cost.toFixed(2)}`;
}

function showPlots() {
  const across = [...varied, mass].find(({ key }) => key === byId("across").value);
  const colour = colouring();
  byId("plots").replaceChildren();
  for (const up of [mass, knownCost].filter((each) => each !== across)) {
    const mark = (row) => ({
      colour: colour(row),
      hollow: up === knownCost && incomplete(row),
      tip: [
        `Variant ${row.variant}`,
        ...[...varied, mass].map(({ key, title }) => `${title}: ${shown(row[key])}`),
        ...(has("known_cost") ? [`${cost.title}: ${costText(row)}`] : []),
      ].join("\n"),
    });
    plot(byId("plots"), sound, across, up, mark, choose);
  }
}

/** A column is [heading, whether it holds numbers, the cell of a row]. */
function showTable(id, columns, all) {
  const listed = all.filter((row, index) => index < MOST_ROWS || row.chosen);
  const table = byId(id);
  table.replaceChildren();
  const head = added(added(table, "thead"), "tr");
  for (const [textContent, number] of columns) {
    added(head, "th", { textContent, className: number ? "number" : "" });
  }
  const body = added(table, "tbody");
  for (const row of listed) {
    const line = added(body, "tr", { onclick: () => row.ok && choose(row) });
    line.className = `${row.front ? "front" : ""} ${row.chosen ? "chosen" : ""}`;
    for (const [, number, cell] of columns) {
      added(line, "td", { className: number ? "number" : "" }).append(cell(row));
    }
  }
  const cut = `The first ${MOST_ROWS} of ${all.length}. The workbook has them all.`;
  byId(`${id}-count`).textContent = all.length > MOST_ROWS ? cut : "";
}

function link(row) {
  const href = `${encodeURIComponent(row.folder)}/${data.opens}`;
  return Object.assign(document.createElement("a"), { href, textContent: row.folder });
}

const identity = [
  ["Variant", true, (row) => row.variant],
  ...varied.map((each) => [each.title, numeric.includes(each), (row) => shown(row[each.key])]),
];

function show() {
  const order = ranked(sound, criteria);
  order.forEach((row, index) => (row.rank = row.score === null ? "" : index + 1));
  const columns = [
    ["Rank", true, (row) => row.rank],
    ["Score", true, (row) => row.score?.toFixed(1) ?? "none"],
    ["Front", false, (row) => (row.front ? "◉" : "")],
    ...identity,
    [mass.title, true, (row) => row.mass_kg.toFixed(1)],
    ...(has("known_cost") ? [[cost.title, true, costText]] : []),
    ["Governing check", false, (row) => shown(row.governing_check)],
    ["Used", true, (row) => `${(100 * row.utilisation).toFixed(1)} %`],
    ...(has("folder") ? [["Folder", false, link]] : []),
  ];
  showTable("ranking", columns, order.filter((row) => row.front || !byId("front-only").checked));
  showPlots();
}

function choose(chosen) {
  for (const row of sound) row.chosen = row === chosen && !row.chosen;
  show();
}

const options = (keys) => keys.map(({ key, title }) => new Option(title, key));
byId("across").append(...options([...varied, ...(has("known_cost") ? [mass] : [])]));
byId("across").value = (numeric[0] ?? varied[0]).key;
byId("colour").append(new Option("Nothing", ""), ...options(varied));
byId("colour").value =
  varied.find(({ key }) => key !== byId("across").value && key !== "name")?.key ?? "";
for (const id of ["across", "colour", "front-only"]) byId(id).onchange = show;

if (!has("known_cost")) {
  byId("cost-note").textContent = "No prices are known. A price list adds the costs.";
} else if (sound.some((row) => row.cost === null)) {
  byId("cost-note").textContent =
    "Some variants have items with no price. Their known cost is plotted as a hollow point, " +
    "and they cannot be ranked by cost.";
}
const failures = rows.filter((row) => !row.ok);
showTable("failures", [...identity, ["Reason", false, (row) => row.error]], failures);
byId("failed").hidden = !failures.length;
byId("comparison").hidden = byId("ranked").hidden = !sound.length;
showCriteria();
show();
document.body.dataset.state = "ready";
