"""Steady temperatures of a product's real solids, by finite volumes and traced rays.

It shares the emissivities, the convection and the air's temperature with liftcad's heat balance,
and nothing else. Faces are grey and diffuse, and reflect without end.
"""

from collections import defaultdict
from itertools import product

import numpy as np
import trimesh
from manifold3d import CrossSection, Manifold, OpType
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial import cKDTree

SIGMA, ROOM, CONVECTION = 5.67e-8, 313.15, 10.0
AIR_W_MK, CLOSEST_MM, NARROW_MM = 0.045, 0.02, 3.0
TO_Z = ([[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0]], [[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]])


def material(part):
    """Returns the emissivity and the conductivity. A ball bearing conducts through points."""
    if "1.4301" in part.material or "A4" in part.material:
        return 0.4, 20.0
    return 0.8, 1.0 if part.name.endswith("bearing") else 45.0


def conducting_faces(solid, cell):
    """Yields the two cells and the area of each face of the grid that cuts the solid."""
    for axis in range(3):
        turned = solid.transform(TO_Z[axis]) if axis < 2 else solid
        for level in range(*cell_range(turned.bounding_box(), 2, cell)):
            cut = turned.slice(level * cell + 1e-4)
            if cut.is_empty():
                continue
            x0, y0, x1, y1 = cut.bounds()
            box = (x0, y0, 0, x1, y1, 0)
            for u, v in product(*(range(*cell_range(box, each, cell)) for each in (0, 1))):
                square = CrossSection.square((cell, cell)).translate((u * cell, v * cell))
                cells = (np.roll((u, v, w), axis + 1) for w in (level - 1, level))
                yield *map(tuple, cells), (cut ^ square).area()


def cell_range(box, axis, cell):
    return int(box[axis] // cell), int(box[axis + 3] // cell) + 1


def surface_points(solid, spacing, dice):
    """Returns points on the solid, their normals, and the area of each in m²."""
    mesh = solid.to_mesh64()
    mesh = trimesh.Trimesh(mesh.vert_properties[:, :3], mesh.tri_verts, process=False)
    count = max(150, round(mesh.area / spacing**2))
    points, faces = trimesh.sample.sample_surface(mesh, count, seed=int(dice.integers(1e9)))
    return points, mesh.face_normals[faces], np.full(count, 1e-6 * mesh.area / count)


def diffuse_rays(normals, count, dice):
    scattered = dice.normal(size=(count, *normals.shape))
    scattered = normals + scattered / np.linalg.norm(scattered, axis=2, keepdims=True)
    return scattered / np.linalg.norm(scattered, axis=2, keepdims=True)


def aimed_rays(points, normals, load, count, dice):
    """Returns `count` rays toward the upright load and one past it, and the weight of each.

    The weights are the shares of many diffuse rays that would meet and miss the bare load.
    """
    x0, y0, z0, x1, y1, z1 = load.bounding_box()
    many, start = diffuse_rays(normals, 100, dice), points - ((x0 + x1) / 2, (y0 + y1) / 2, 0)
    level, along = (many[..., :2] ** 2).sum(axis=2), -(many * start)[..., :2].sum(axis=2)
    chord = along**2 - level * ((start[:, :2] ** 2).sum(axis=1) - (x1 - x0) ** 2 / 4)
    ends = [(along + way * np.sqrt(abs(chord))) / level for way in (-1, 1)]
    low, high = np.sort([start[:, 2] + end * many[..., 2] for end in ends], axis=0)
    meets = (chord > 0) & (along > 0) & (low < z1) & (high > z0)
    order, share = np.argsort(~meets, axis=0, kind="stable"), meets.mean(axis=0)
    toward = np.arange(count)[:, None] % np.maximum(1, meets.sum(axis=0))
    picked = np.vstack([np.take_along_axis(order, toward, axis=0), order[-1]])
    return many[picked, np.arange(len(points))], np.array([*[share / count] * count, 1 - share])


def temperatures(solids, load, load_c, air_c, cell=15.0, spacing=6.0, rays=1, closely=()):
    """Returns the temperatures of each part's cells, by name, for pairs of part and solid.

    Few rays from a far part meet the load by chance, so its cells are noisy. Naming parts in
    `closely` aims the rays, and gives those parts nine times the points.
    """
    dice, nodes = np.random.default_rng(1), defaultdict(lambda: len(nodes))
    samples, links = [], []
    for index, (part, solid) in enumerate(solids):
        step = spacing / 3 if part.name in closely else spacing
        points, normals, areas = surface_points(solid, step, dice)
        cells = ((points - 1e-3 * normals) // cell).astype(int).tolist()
        emissivity, conductivity = material(part)
        own = [nodes[index, *each] for each in cells]
        samples.append((points, normals, areas, np.full(len(own), emissivity), own))
        links += [
            (nodes[index, *a], nodes[index, *b], 1e-3 * conductivity * area / cell)
            for a, b, area in conducting_faces(solid, cell)
            if area > 0.1
        ]
    size = len(nodes)
    points, normals, areas = surface_points(load, 3 * spacing, dice)
    samples.append((points, normals, areas, np.full(len(areas), 0.8), [size] * len(areas)))
    points, normals, areas, emissivity, node = map(np.concatenate, zip(*samples, strict=True))
    scene = Manifold.batch_boolean([load, *(solid for _, solid in solids)], OpType.Add)
    nearest = cKDTree(np.hstack([points, 20 * normals]))

    def trace(directions, length):
        """Returns each ray's length, and the point that it meets, or -1 for the room."""
        lengths, ends = np.full(len(points), np.inf), np.hstack([points, -20 * normals])
        starts = points + 1e-3 * normals
        for ray, (start, end) in enumerate(zip(starts, starts + length * directions, strict=True)):
            if hits := scene.ray_cast(start, end):
                lengths[ray] = length * hits[0].distance
                ends[ray] = (*hits[0].position, *(20 * each for each in hits[0].normal))
                if directions[ray] @ hits[0].normal > 0:  # It starts inside a touching part.
                    lengths[ray], ends[ray] = 0, (*start, *(-20 * normals[ray]))
        return lengths, np.where(np.isfinite(lengths), nearest.query(ends)[1], -1)

    gaps, opposite = trace(normals, 1000)
    narrow = (gaps < NARROW_MM) & (node < size) & (node[opposite] < size)
    through_air = areas * AIR_W_MK / (1e-3 * np.maximum(gaps, CLOSEST_MM)) / 2
    links += zip(node[narrow], node[opposite[narrow]], through_air[narrow], strict=True)
    if closely:
        scattered, weights = aimed_rays(points, normals, load, rays, dice)
    else:
        scattered, weights = diffuse_rays(normals, rays, dice), 1 / rays
    seen = np.array([trace(each, 3000)[1] for each in scattered])

    first, second, conductance = map(np.array, zip(*links, strict=True))
    between = sparse.coo_matrix((conductance, (first, second)), (size, size))
    between = between + between.T
    conduction = sparse.diags(np.asarray(between.sum(axis=1)).ravel()) - between

    def total(each_point):
        return np.bincount(node, each_point, size + 1)[:size]

    convection, radiating = CONVECTION * total(areas * ~narrow), areas * emissivity * (gaps > 0)
    kelvin, leaving = np.append(np.full(size, ROOM), load_c + 273.15), np.zeros(len(points))
    for _ in range(30):
        for _ in range(3):
            arriving = (weights * np.where(seen < 0, SIGMA * ROOM**4, leaving[seen])).sum(axis=0)
            leaving = emissivity * SIGMA * kelvin[node] ** 4 + (1 - emissivity) * arriving
        own = kelvin[:size]
        gain = total(radiating * (arriving - SIGMA * kelvin[node] ** 4))
        gain += convection * (air_c + 273.15 - own) - conduction @ own
        slope = convection + 4 * SIGMA * total(radiating) * own**3 + 1e-9
        kelvin[:size] += np.clip(spsolve((conduction + sparse.diags(slope)).tocsc(), gain), -99, 99)
    found = defaultdict(list)
    for (index, *_), each in nodes.items():
        found[solids[index][0].name].append(kelvin[each] - 273.15)
    return found


def around(lifter, meshes, pose, low, high):
    """Returns the parts within a box, cut off at its faces, and the load, in this pose."""
    box = Manifold.cube(np.subtract(high, low)).translate(low)
    solids = []
    for _, part, at in lifter.root.leaves(pose):
        mesh = meshes[part].moved(at)
        start, end = mesh.bounds()
        if np.less(start, high).all() and np.greater(end, low).all():
            solids.append((part, mesh.manifold() ^ box))
    (start, end, diameter), *_ = lifter.envelopes[0].cylinders
    moved = {each.name: pose[each.name] * (each.end - each.start) for each in lifter.motions}
    load = Manifold.cylinder(end[2] - start[2], diameter / 2, -1, 48)
    load = load.translate((start[0] + moved["reach"], 0, start[2] + moved["lift"]))
    return [each for each in solids if not each[1].is_empty()], load
