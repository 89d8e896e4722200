"""A depth-buffer renderer in numpy: parallel projection, smooth shading, outlined edges."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcad.solids.mesh import Floats, Ints, Mesh

OVERSAMPLING = 2
MARGIN = 0.03
BATCH_PIXELS = 2_000_000
CREASE_COSINE = 0.8
EDGE_SHADE = 0.3
AMBIENT = 0.42
LIGHTS = (((-0.35, 0.6, 0.72), 0.58), ((0.75, 0.1, 0.65), 0.16))  # right, up, towards the eye
GLOSS, GLOSS_POWER = 34.0, 24


def render(
    bodies: Sequence[tuple[Mesh, tuple[int, int, int]]], size: tuple[int, int]
) -> Image.Image:
    """Meshes lie in the eye's axes: x right, y up, z towards it.

    The picture is on white, and as large as fits into `size` at the scene's own proportions.
    """
    shaded = [mesh.shaded() for mesh, _ in bodies]
    starts = np.cumsum([0, *(len(vertices) for vertices, _, _ in shaded)])
    points = np.concatenate([vertices for vertices, _, _ in shaded])
    normals = np.concatenate([each for _, each, _ in shaded]).astype(np.float32)
    triangles = np.concatenate([each[2] + at for each, at in zip(shaded, starts, strict=False)])
    owners = np.repeat(np.arange(len(bodies)), [len(each[2]) for each in shaded])

    points, width, height = _fitted(points, size)
    a, b, c = points[triangles].transpose(1, 0, 2)
    facing = np.cross(b - a, c - a)[:, 2] < -1e-9  # rows count downward, which turns the sense
    triangles, owners = triangles[facing], owners[facing]
    corners = points[triangles]
    to_weights = np.linalg.inv(np.concatenate([corners[:, :, :2], corners[:, :, :1] ** 0], axis=2))
    depths = np.einsum("tij,tj->ti", to_weights, corners[:, :, 2])

    seen = nearest_facets(corners, depths, width, height)
    rows, columns = np.nonzero(seen >= 0)
    shown = seen[rows, columns]
    planes = (to_weights @ normals[triangles]).astype(np.float32)[shown]
    normal = planes[:, 0] * columns[:, None] + planes[:, 1] * rows[:, None] + planes[:, 2]
    normal /= np.linalg.norm(normal, axis=1, keepdims=True) + 1e-12

    colours = _lit(np.array([colour for _, colour in bodies])[owners[shown]], normal)
    pixels = np.full((height, width, 3), 255, np.uint8)
    pixels[rows, columns] = colours
    on_edge = _edges(seen.shape, rows, columns, owners[shown], normal, depths[shown])
    pixels[rows[on_edge], columns[on_edge]] = colours[on_edge] * EDGE_SHADE
    return Image.fromarray(pixels).reduce(OVERSAMPLING)


def _fitted(points: Floats, size: tuple[int, int]) -> tuple[Floats, int, int]:
    """As (column, row, depth) in pixels."""
    low, high = points.min(axis=0), points.max(axis=0)
    border = max(1, round(MARGIN * min(size)))
    scale = float(((np.array(size) - 2 * border) / (high - low)[:2]).min())
    width, height = (round(each * scale) + 2 * border for each in (high - low)[:2])
    fitted = (points - (low[0], high[1], low[2])) * (scale, -scale, scale) + (border, border, 0)
    # The odd shift keeps level edges off the rows of samples.
    return fitted * OVERSAMPLING - 0.4871, width * OVERSAMPLING, height * OVERSAMPLING


def nearest_facets(corners: Floats, depths: Floats, width: int, height: int) -> Ints:
    """The triangle that each pixel shows, or -1."""
    order = np.argsort(corners[:, :, 1], axis=1)[:, :, None]
    top, middle, bottom = np.take_along_axis(corners, order, axis=1).transpose(1, 0, 2)
    triangle, row = _ranges(np.ceil(top[:, 1]), np.ceil(bottom[:, 1]))
    top, middle, bottom = top[triangle], middle[triangle], bottom[triangle]

    def crossing(start: Floats, end: Floats) -> Floats:
        slope = (end[:, 0] - start[:, 0]) / (end[:, 1] - start[:, 1])
        return np.ceil(start[:, 0] + (row - start[:, 1]) * slope)

    upper = (row < middle[:, 1])[:, None]
    long = crossing(top, bottom)
    short = crossing(np.where(upper, top, middle), np.where(upper, middle, bottom))
    left, right = np.minimum(long, short), np.maximum(long, short)

    # Depth in the high bits and the triangle in the low ones: one maximum finds both.
    buffer = np.full(width * height, -1, np.int64)
    steps = 2**29 / (corners[:, :, 2].max() + 2)
    slope = depths[triangle, 0] * steps
    offset = (depths[triangle, 1] * row + depths[triangle, 2] + 1) * steps
    filled = np.cumsum(right - left)
    cuts = np.searchsorted(filled, np.arange(BATCH_PIXELS, filled[-1], BATCH_PIXELS))
    for batch in np.split(np.arange(len(row)), cuts):
        index, column = _ranges(left[batch], right[batch])
        span = batch[index]
        depth = (slope[span] * column + offset[span]).astype(np.int64)
        np.maximum.at(buffer, row[span] * width + column, depth << 32 | triangle[span])
    return np.where(buffer < 0, -1, buffer & 0xFFFFFFFF).reshape(height, width)


def _ranges(starts: Floats, stops: Floats) -> tuple[Ints, Ints]:
    """Every whole number of each range, after the index of its range."""
    counts = (stops - starts).astype(np.int64)
    index = np.repeat(np.arange(len(counts)), counts)
    shifts = starts.astype(np.int64) - (np.cumsum(counts) - counts)
    return index, np.arange(len(index)) + shifts[index]


def _lit(colours: Ints, normal: Floats) -> NDArray[np.uint8]:
    light = AMBIENT + sum(power * np.clip(normal @ towards, 0, 1) for towards, power in LIGHTS)
    halfway = np.add(LIGHTS[0][0], (0, 0, 1))
    gloss = GLOSS * np.clip(normal @ halfway / np.linalg.norm(halfway), 0, 1) ** GLOSS_POWER
    lit = colours * np.reshape(light, (-1, 1)) + gloss[:, None]
    return np.asarray(np.clip(lit, 0, 255), np.uint8)


def _edges(
    shape: tuple[int, ...], rows: Ints, columns: Ints, owner: Ints, normal: Floats, plane: Floats
) -> NDArray[np.bool_]:
    """Which pixels border on the background, another body, a crease or a step."""
    index = np.full(shape, -1)
    index[rows, columns] = np.arange(len(rows))
    depth = plane[:, 0] * columns + plane[:, 1] * rows + plane[:, 2]
    edge = (index[rows - 1, columns] < 0) | (index[rows, columns - 1] < 0)
    for axis, other in enumerate((index[rows, columns + 1], index[rows + 1, columns])):
        rise, slope = depth[other] - depth, plane[:, axis]
        least, most = np.minimum(slope, slope[other]), np.maximum(slope, slope[other])
        edge |= (other < 0) | (owner != owner[other]) | (rise < least - 1) | (rise > most + 1)
        edge |= np.einsum("ij,ij->i", normal, normal[other]) < CREASE_COSINE
    return np.asarray(edge)
