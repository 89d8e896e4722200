const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [560, 380, 72, 16, 12, 46];
const MOST_NAMED_TICKS = 10;

function shown(value, digits = 6) {
  if (typeof value !== "number") return value === null ? "" : String(value);
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : +value.toPrecision(digits));
}

function drawn(parent, tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

/** Where a value lies from 0 to 1, and the values to label. */
function axis(values) {
  if (values.some((each) => typeof each !== "number")) {
    const places = new Map([...new Set(values)].map((each, index) => [each, index]));
    const every = Math.ceil(places.size / MOST_NAMED_TICKS);
    const ticks = [...places.keys()].filter((_, index) => index % every === 0);
    return { place: (value) => (places.get(value) + 0.5) / places.size, ticks };
  }
  const [least, most] = extent(values, (each) => each);
  const margin = 0.06 * (most - least || Math.abs(most) || 1);
  const [low, high] = [least - margin, most + margin];
  const power = 10 ** Math.floor(Math.log10((high - low) / 8));
  const step = power * [1, 2, 5, 10].find((each) => (high - low) / (each * power) <= 8);
  const ticks = [];
  for (let count = Math.ceil(low / step); count * step <= high; count++) ticks.push(count * step);
  return { place: (value) => (value - low) / (high - low), ticks };
}

/** `mark(row)` gives a point's {colour, hollow, tip, chosen}; `across` and `up` are {key, title}. */
function plot(parent, all, across, up, mark, choose) {
  const rows = all.filter((row) => row[across.key] !== null && row[up.key] !== null);
  if (!rows.length) return;
  const label = `${up.title} against ${across.title}`;
  const box = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label };
  const svg = drawn(parent, "svg", box);
  const [xs, ys] = [across, up].map(({ key }) => axis(rows.map((row) => row[key])));
  const floor = HEIGHT - BOTTOM;
  const x = (value) => LEFT + xs.place(value) * (WIDTH - LEFT - RIGHT);
  const y = (value) => floor - ys.place(value) * (floor - TOP);
  const centred = { "text-anchor": "middle" };
  for (const tick of xs.ticks) {
    drawn(svg, "line", { x1: x(tick), x2: x(tick), y1: TOP, y2: floor });
    const room = Math.floor(66 / xs.ticks.length);
    drawn(svg, "text", { x: x(tick), y: floor + 18, ...centred }, shown(tick).slice(0, room));
  }
  for (const tick of ys.ticks) {
    drawn(svg, "line", { x1: LEFT, x2: WIDTH - RIGHT, y1: y(tick), y2: y(tick) });
    drawn(svg, "text", { x: LEFT - 6, y: y(tick) + 4, "text-anchor": "end" }, shown(tick));
  }
  drawn(svg, "text", { x: (LEFT + WIDTH) / 2, y: HEIGHT - 6, ...centred }, across.title);
  const upright = `translate(14 ${floor / 2}) rotate(-90)`;
  drawn(svg, "text", { transform: upright, ...centred }, up.title);

  // Of the points that would hide each other only the topmost is drawn, which keeps it quick.
  const grid = rows.length > 2000 ? 4 : 0.1;
  const height = (row) => row.front + 2 * row.chosen;
  const visible = new Map();
  for (const row of [...rows].sort((one, other) => height(one) - height(other))) {
    const spot = [x(row[across.key]), y(row[up.key])].map((each) => Math.round(each / grid)).join();
    visible.delete(spot);
    visible.set(spot, row);
  }
  const radius = rows.length > 300 ? 3 : 5;
  for (const row of visible.values()) {
    const { colour, hollow, tip } = mark(row);
    const point = drawn(svg, "circle", {
      cx: x(row[across.key]),
      cy: y(row[up.key]),
      r: radius + (row.front ? 1.5 : 0),
      fill: hollow ? "white" : colour,
      stroke: colour,
      class: `${row.front ? "front" : ""} ${row.chosen ? "chosen" : ""}`,
    });
    drawn(point, "title", {}, tip);
    point.onclick = () => choose(row);
  }
}
