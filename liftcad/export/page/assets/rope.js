// A rope's shape in any pose, from its lay in a grid of poses.

const TUBE_SIDES = 10;
const RING_POINTS = 48;

function ropeGeometry(rope, pose) {
  const lay = layAt(rope, pose);
  const strand = [];
  for (let index = 0; index < lay.strand.length; index += 3) {
    const point = toVector(lay.strand.slice(index, index + 3));
    // One segment ends where the next begins.
    if (!strand.length || point.distanceTo(strand.at(-1)) > 0.05) strand.push(point);
  }
  const rings = lay.windings.flatMap((winding) => turnsOf(winding, rope.diameter));
  return tubes([strand, ...rings], rope.diameter / 2);
}

// Blends the lays at the corners of the grid's cell, or takes the nearest if they differ in kind.
function layAt(rope, pose) {
  let corners = [{ index: 0, weight: 1 }];
  for (const motion of rope.motions) {
    const position = pose[motion] * rope.steps;
    const below = Math.min(Math.floor(position), rope.steps - 1);
    const share = position - below;
    corners = corners.flatMap(({ index, weight }) => [
      { index: index * (rope.steps + 1) + below, weight: weight * (1 - share) },
      { index: index * (rope.steps + 1) + below + 1, weight: weight * share },
    ]);
  }
  corners.sort((a, b) => b.weight - a.weight);
  const lays = corners.map(({ index }) => rope.lays[index]);
  const [nearest] = lays;
  const alike = (lay) =>
    lay.strand.length === nearest.strand.length && lay.windings.length === nearest.windings.length;
  if (!lays.every(alike)) return nearest;
  const blend = (numbersOf) =>
    numbersOf(nearest).map((_, cell) =>
      lays.reduce((sum, lay, corner) => sum + corners[corner].weight * numbersOf(lay)[cell], 0),
    );
  return {
    strand: blend((lay) => lay.strand),
    windings: nearest.windings.map((winding, index) => ({
      ...winding,
      at: blend((lay) => lay.windings[index].at),
      span: blend((lay) => lay.windings[index].span),
    })),
  };
}

// The turns on a drum as rings, counted from the clamped end so that they stay in place.
function turnsOf(winding, diameter) {
  const at = toMatrix(winding.at);
  const ring = (x, radius) =>
    Array.from({ length: RING_POINTS + 1 }, (_, index) => {
      const angle = (2 * Math.PI * index) / RING_POINTS;
      return toVector([x, radius * Math.cos(angle), radius * Math.sin(angle)]).applyMatrix4(at);
    });
  const clamp = winding.tail[0] ?? winding.span[0];
  const [fixed, free] = [...winding.span].sort((a, b) => Math.abs(a - clamp) - Math.abs(b - clamp));
  const step = Math.sign(free - fixed) * winding.pitch;
  const count = Math.round(Math.abs(free - fixed) / winding.pitch);
  const wound = Array.from({ length: count }, (_, turn) =>
    ring(fixed + (turn + 0.5) * step, winding.outer_radius - diameter / 2),
  );
  return [...wound, ...winding.tail.map((x) => ring(x, winding.tail_radius))];
}

function tubes(paths, radius) {
  const [positions, normals, faces] = [[], [], []];
  for (const points of paths.filter((path) => path.length > 1)) {
    const across = toVector([0.53, 0.61, 0.59]); // along no usual direction of a rope
    points.forEach((point, index) => {
      const before = point.clone().sub(points[index - 1] ?? point).normalize();
      const after = (points[index + 1] ?? point).clone().sub(point).normalize();
      const tangent = before.add(after).normalize();
      across.projectOnPlane(tangent).normalize();
      const first = positions.length / 3;
      for (let side = 0; side < TUBE_SIDES; side++) {
        const normal = across.clone().applyAxisAngle(tangent, (2 * Math.PI * side) / TUBE_SIDES);
        normals.push(...normal);
        positions.push(...point.clone().addScaledVector(normal, radius));
        const [a, b] = [first + side, first + ((side + 1) % TUBE_SIDES)];
        if (index) faces.push(a - TUBE_SIDES, b - TUBE_SIDES, b, a - TUBE_SIDES, b, a);
      }
    });
  }
  const geometry = new THREE.BufferGeometry().setIndex(faces);
  geometry.setAttribute("position", new THREE.BufferAttribute(new Float32Array(positions), 3));
  geometry.setAttribute("normal", new THREE.BufferAttribute(new Float32Array(normals), 3));
  return geometry;
}
