// A criterion is {key, weight, sign}, with sign 1 where more is better and -1 where less is.

function extent(rows, read) {
  let [low, high] = [Infinity, -Infinity];
  for (const row of rows) [low, high] = [Math.min(low, read(row)), Math.max(high, read(row))];
  return [low, high];
}

/** Gives each row its `score` and `front`, and returns them best first. */
function ranked(rows, criteria) {
  const weighted = criteria.filter((each) => each.weight > 0);
  const total = weighted.reduce((sum, each) => sum + each.weight, 0);
  // A row that lacks a figure cannot be compared: it gets no score, rather than a flattering one.
  const known = rows.filter((row) => total && weighted.every(({ key }) => row[key] !== null));
  for (const row of rows) Object.assign(row, { score: null, front: false });
  for (const row of known) {
    Object.assign(row, { score: 0, merits: weighted.map(({ key, sign }) => sign * row[key]) });
  }
  weighted.forEach(({ weight }, index) => {
    const [low, high] = extent(known, (row) => row.merits[index]);
    for (const row of known) {
      const share = high > low ? (row.merits[index] - low) / (high - low) : 1;
      row.score += (100 * share * weight) / total;
    }
  });
  known.sort((one, other) => other.score - one.score || one.variant - other.variant);

  // Whatever beats a row scores higher, so it has been seen before that row.
  const front = [];
  for (const row of known) {
    row.front = !front.some((other) => beats(other.merits, row.merits));
    if (row.front) front.push(row);
  }
  return [...known, ...rows.filter((row) => row.score === null)];
}

function beats(one, other) {
  return one.every((each, at) => each >= other[at]) && one.some((each, at) => each > other[at]);
}
