"""A depth-buffer renderer in numpy: parallel projection, smooth shading, outlined edges."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcad.geometry.placement import Placement
from liftcad.solids.depth import depth_picture, planes_of, runs_of
from liftcad.solids.mesh import Floats, Ints, Mesh, ShadedMesh

OVERSAMPLING = 2
MARGIN = 0.03
BATCH_PIXELS = 50_000  # few enough to stay in the processor's cache
CREASE_COSINE = 0.8
EDGE_SHADE = 0.3
AMBIENT = 0.42
KEY_LIGHT = (-0.35, 0.6, 0.72)  # right, up, towards the eye
LIGHTS = {KEY_LIGHT: 0.58, (0.75, 0.1, 0.65): 0.16}  # brightness by direction
GLOSS, GLOSS_POWER = 34.0, 24


class Body(NamedTuple):
    """A mesh to render. `at` is in the eye's axes: x right, y up and z towards the eye."""

    mesh: Mesh
    at: Placement
    colour: tuple[int, int, int]


class _Facets(NamedTuple):
    """The visible triangles. `depths` and `normals` are coefficients of (column, row, 1)."""

    owners: Ints
    colours: Floats
    depths: Floats
    normals: Floats

    def normal_at(self, facet: Ints, rows: Ints, columns: Ints) -> Floats:
        plane = self.normals.take(facet, axis=0)
        normal = plane[:, 0] * columns[:, None] + plane[:, 1] * rows[:, None] + plane[:, 2]
        return np.asarray(
            normal / (np.sqrt(np.einsum("ij,ij->i", normal, normal)) + 1e-12)[:, None]
        )


def render(bodies: Sequence[Body], size: tuple[int, int]) -> Image.Image:
    """Render the bodies on white, as large as fits into `size` at their own proportions."""
    shade, shaded = cache(Mesh.shaded), []
    for body in bodies:
        local, turn = shade(body.mesh), np.array(body.at[1:])
        moved = local.vertices @ turn + body.at.origin
        shaded.append(ShadedMesh(moved, local.normals @ turn, local.triangles))
    starts = np.cumsum([0, *(len(each.vertices) for each in shaded)])
    points = np.concatenate([each.vertices for each in shaded])
    normals = np.concatenate([each.normals for each in shaded]).astype(np.float32)
    triangles = np.concatenate([shaded[i].triangles + starts[i] for i in range(len(shaded))])
    owners = np.repeat(np.arange(len(bodies)), [len(each.triangles) for each in shaded])

    points, width, height = _fitted(points, size)
    facet_map, shown = _visible(points, triangles, width, height)
    triangles, owners = triangles[shown], owners[shown]
    corners = points[triangles]
    to_weights = np.linalg.inv(np.concatenate([corners[:, :, :2], corners[:, :, :1] ** 0], axis=2))
    depths = np.einsum("tij,tj->ti", to_weights, corners[:, :, 2])

    colours = np.array([body.colour for body in bodies], float)[owners]
    facets = _Facets(owners, colours, depths, to_weights @ normals[triangles])
    pixels = _shaded(facet_map, facets, normals[triangles])
    edge = np.concatenate([_edge_pixels(facet_map, facets, axis) for axis in (0, 1)])
    pixels[edge] = pixels[edge] * EDGE_SHADE
    return Image.fromarray(pixels.reshape(height, width, 3)).reduce(OVERSAMPLING)


def _visible(points: Floats, triangles: Ints, width: int, height: int) -> tuple[Ints, Ints]:
    """Return each pixel's index into the visible triangles (or -1), and those triangles."""
    corners = np.ascontiguousarray(points.T).take(triangles.T, axis=1)
    (x0, x1, x2), (y0, y1, y2) = corners[:2]
    # Rows count downward, so front faces have a negative area.
    facing = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0) < -1e-9
    first, stop = (np.ceil(pick(corners[:2], axis=1)) for pick in (np.min, np.max))
    drawn = np.flatnonzero(facing & (first < stop).all(axis=0))
    corners = corners.take(drawn, axis=2)
    nearest, starts = runs_of(depth_picture(corners, planes_of(corners), width, height))
    shown, places = np.unique(np.append(nearest, -1), return_inverse=True)
    facet_map = (places[:-1] - 1).repeat(np.diff(starts, append=width * height))
    return facet_map.reshape(height, width), drawn[shown[1:]]


def _fitted(points: Floats, size: tuple[int, int]) -> tuple[Floats, int, int]:
    """Return the points as (column, row, depth) in pixels, and the picture's width and height."""
    low, high = (np.array([pick(each) for each in points.T]) for pick in (np.min, np.max))
    border = max(1, round(MARGIN * min(size)))
    scale = float(((np.array(size) - 2 * border) / (high - low)[:2]).min())
    width, height = (round(each * scale) + 2 * border for each in (high - low)[:2])
    fitted = (points - (low[0], high[1], low[2])) * (scale, -scale, scale) + (border, border, 0)
    # The odd shift keeps level edges off the rows of samples.
    return fitted * OVERSAMPLING - 0.4871, width * OVERSAMPLING, height * OVERSAMPLING


def _shaded(facet_map: Ints, facets: _Facets, at_corners: Floats) -> NDArray[np.uint8]:
    """Return a colour for each pixel, row after row. A flat facet is lit only once."""
    palette = np.concatenate([_lit(facets.colours, at_corners[:, 0]), np.full((1, 3), 255, "u1")])
    pixels = palette.take(facet_map.ravel(), axis=0)
    curved = np.append(np.ptp(at_corners, axis=1).max(axis=1) > 1e-4, False)
    places = np.flatnonzero(curved.take(facet_map))
    for batch in np.split(places, range(BATCH_PIXELS, len(places), BATCH_PIXELS)):
        facet = facet_map.take(batch)
        normal = facets.normal_at(facet, *np.divmod(batch, facet_map.shape[1]))
        pixels[batch] = _lit(facets.colours.take(facet, axis=0), normal)
    return pixels


def _lit(colours: Floats, normal: Floats) -> NDArray[np.uint8]:
    light = AMBIENT + sum(LIGHTS[towards] * np.clip(normal @ towards, 0, 1) for towards in LIGHTS)
    halfway = np.add(KEY_LIGHT, (0, 0, 1))
    gloss = GLOSS * np.clip(normal @ halfway / np.linalg.norm(halfway), 0, 1) ** GLOSS_POWER
    lit = colours * np.reshape(light, (-1, 1)) + gloss[:, None]
    return np.asarray(np.clip(lit, 0, 255), np.uint8)


def _edge_pixels(facet_map: Ints, facets: _Facets, axis: int) -> Ints:
    """Return the pixels that border on the background, another body, a crease or a step.

    Each pixel is compared with its neighbour to the right for axis 0, and below for axis 1.
    """
    shown, stride = facet_map.ravel(), (1, facet_map.shape[1])[axis]
    places = np.flatnonzero(shown[:-stride] != shown[stride:])
    here, there = shown[places], shown[places + stride]
    outline = np.concatenate([places[there < 0], places[here < 0] + stride])
    inner = (here >= 0) & (there >= 0)
    places, here, there = places[inner], here[inner], there[inner]

    def sampled(facet: Ints, place: Ints) -> tuple[Floats, Floats, Floats]:
        rows, columns = np.divmod(place, facet_map.shape[1])
        plane = facets.depths.take(facet, axis=0)
        depth = plane[:, 0] * columns + plane[:, 1] * rows + plane[:, 2]
        return depth, plane[:, axis], facets.normal_at(facet, rows, columns)

    depth, slope, normal = sampled(here, places)
    next_depth, next_slope, next_normal = sampled(there, places + stride)
    rise = next_depth - depth
    edge = facets.owners[here] != facets.owners[there]
    edge |= (rise < np.minimum(slope, next_slope) - 1) | (rise > np.maximum(slope, next_slope) + 1)
    edge |= np.einsum("ij,ij->i", normal, next_normal) < CREASE_COSINE
    return np.concatenate([outline, places[edge]])
