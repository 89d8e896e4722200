"""A sheet as DXF: native entities in model space, with the main views at true size."""

import io
import math
import re
from collections.abc import Iterator
from dataclasses import replace

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.graphicsfactory import CreatorInterface
from ezdxf.lldxf import const
from ezdxf.math import Vec2

from liftcad.drawing.sheet.layout import Sheet
from liftcad.drawing.sheet.lettering import NORMAL
from liftcad.drawing.sheet.marks import (
    ARROW,
    Annotation,
    Circle,
    Dimension,
    Fill,
    Hatch,
    Layer,
    Leader,
    Map,
    Mark,
    Stroke,
    Text,
    bearing,
    line,
    polar,
)

# LibreCAD takes a style's name for its font; other programs take the font file, which they all
# have or map to one of the same widths.
_TEXT_STYLE, _FONT = "unicode", "arial.ttf"
_DIMENSION_STYLE = "ISO-129"
_ALIGNMENTS = {
    0.0: TextEntityAlignment.LEFT,
    0.5: TextEntityAlignment.CENTER,
    1.0: TextEntityAlignment.RIGHT,
}
_GAP = 1.5
_LONG_TEXT = 9
_WITHIN_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=.)")


def new_document() -> Drawing:
    document = new("R2010", units=units.MM)
    document.header["$MEASUREMENT"] = 1
    return document


def encoded(document: Drawing) -> bytes:
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def to_dxf(sheet: Sheet) -> bytes:
    document, factor = new_document(), 1 / sheet.scale
    _set_up(document, sheet)
    space = document.modelspace()
    for mark in sheet.marks:
        _add(document, space, mark.mapped(Map(factor)))
    return encoded(document)


def _set_up(document: Drawing, sheet: Sheet) -> None:
    factor, (_, width, height) = 1 / sheet.scale, sheet.paper
    for layer in Layer:
        weight, (_, colour, dashes) = sheet.weight(layer), layer.value
        # LibreCAD knows line types by these names only.
        linetype = {0: "Continuous", 2: "DASHED2", 4: "CENTER2", 6: "DIVIDE2"}[len(dashes)]
        if dashes:
            pattern = [dash * (-1) ** index for index, dash in enumerate(dashes)]
            document.linetypes.add(linetype, [sum(dashes), *pattern], description=layer.name)
        document.layers.add(
            layer.name, color=colour, linetype=linetype, lineweight=round(weight * 100)
        )
    document.styles.add(_TEXT_STYLE, font=_FONT)
    variables = {
        "dimscale": factor,
        "dimtxt": NORMAL,
        "dimasz": ARROW,
        "dimexo": 0.8,
        "dimexe": 1.5,
        "dimgap": _GAP,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimdec": 2,
        "dimadec": 1,
        "dimzin": 8,
        "dimazin": 2,
        "dimdsep": ord("."),
        "dimlfac": 1.0,
        "dimtxsty": _TEXT_STYLE,
    }
    document.dimstyles.new(_DIMENSION_STYLE, dxfattribs=dict(variables))
    # Some programs draw dimensions from the header and ignore their style.
    for name, value in variables.items():
        document.header[f"${name.upper()}"] = value
    document.header["$DIMSTYLE"] = _DIMENSION_STYLE
    document.header["$LTSCALE"] = factor
    document.header["$LWDISPLAY"] = 1
    space, corner = document.modelspace(), (width * factor, height * factor)
    space.reset_extents((0, 0, 0), (*corner, 0))
    space.reset_limits((0, 0), corner)
    plot = space.dxf_layout.dxf
    plot.paper_width, plot.paper_height, plot.paper_size = width, height, ""
    plot.left_margin = plot.bottom_margin = plot.right_margin = plot.top_margin = 0
    plot.scale_numerator, plot.scale_denominator = 1, factor
    space.use_standard_scale(False)
    document.set_modelspace_vport(corner[1] * 1.05, (corner[0] / 2, corner[1] / 2))


def _add(document: Drawing, space: CreatorInterface, mark: Mark) -> None:
    match mark:
        case Annotation():
            for each in mark.marks:
                _add(document, space, each)
        case Dimension():
            _add_dimension(document, space, mark)
        case Leader(dot=False):
            space.add_leader(mark.path, _DIMENSION_STYLE, dxfattribs=_on(Layer.DIMENSIONS))
        case Leader():
            for piece in mark.drawn():
                _add(document, space, piece)
        case Stroke():
            _add_stroke(space, mark)
        case Circle():
            space.add_circle(mark.centre, mark.radius, _on(mark.layer))
        case Fill(corners=(first, *others)):
            for index in range(0, len(others) - 1, 2):
                second, third, *fourth = others[index : index + 3]
                space.add_solid([first, second, *fourth, third], _on(mark.layer))
        case Hatch():
            _add_hatch(space, mark)
        case Text():
            runs = list(_literal_runs(mark))
            for run in runs:
                _add_text(space, run, fitted=len(runs) > 1 or len(run.text) > _LONG_TEXT)


def _add_text(space: CreatorInterface, text: Text, *, fitted: bool) -> None:
    """A fitted text keeps its width, and so stays in its cell, whatever font shows it."""
    settings = {**_on(text.layer), "style": _TEXT_STYLE, "width": text.squeeze}
    angle = 90 * text.upright
    escaped = text.text.replace("^", "^ ") + " " * text.text.endswith("^")
    entity = space.add_text(escaped, height=text.height, rotation=angle, dxfattribs=settings)
    if fitted:
        start = polar(text.at, -text.width * text.anchor, angle)
        entity.set_placement(start, polar(start, text.width, angle), TextEntityAlignment.FIT)
    else:
        entity.set_placement(text.at, align=_ALIGNMENTS[text.anchor])


def _on(layer: Layer) -> dict[str, object]:
    return {"layer": layer.name}


def _literal_runs(text: Text) -> Iterator[Text]:
    """Programs agree on no escape for codes such as %%c and \\P, so each is split in two."""
    runs = _WITHIN_A_CODE.split(text.text)
    if len(runs) == 1:
        yield text
        return
    at = polar(text.at, -text.width * text.anchor, 90 * text.upright)
    for run in runs:
        piece = replace(text, text=run, at=at, anchor=0.0)
        yield piece
        at = polar(at, piece.width, 90 * text.upright)


def _add_stroke(space: CreatorInterface, stroke: Stroke) -> None:
    for edge in stroke.edges():
        if edge.bulge:
            angles = [bearing(edge.centre, end) for end in (edge.start, edge.end)]
            start, end = angles if edge.bulge > 0 else reversed(angles)
            space.add_arc(edge.centre, edge.radius, start, end, dxfattribs=_on(stroke.layer))
        elif edge.start != edge.end:
            space.add_line(edge.start, edge.end, _on(stroke.layer))


def _add_hatch(space: CreatorInterface, mark: Hatch) -> None:
    hatch = space.add_hatch(const.BYLAYER, _on(mark.layer))
    pitch = 3.175  # of ANSI31 in millimetre drawings
    definition: list[object] = [
        (mark.angle_deg, (0, 0), polar((0, 0), mark.spacing, mark.angle_deg + 90), [])
    ]
    hatch.set_pattern_fill(
        "ANSI31", const.BYLAYER, style=const.HATCH_STYLE_NESTED, definition=definition
    )
    hatch.dxf.pattern_angle, hatch.dxf.pattern_scale = mark.angle_deg - 45, mark.spacing / pitch
    for each in mark.loops:
        hatch.paths.add_polyline_path(each.vertices, flags=const.BOUNDARY_PATH_DEFAULT)


def _carriers(mark: Dimension, axis: int) -> Iterator[Stroke]:
    """LibreCAD ends a dimension line at its arrows, and would leave a text beyond them adrift."""
    low, high = sorted((mark.first[axis], mark.second[axis]))
    box, level = mark.text.box, mark.through[1 - axis]
    for start, end in ((box[axis], low), (high, box[axis + 2])):
        if start < end:
            yield line(
                Layer.DIMENSIONS, *((level, at) if axis else (at, level) for at in (start, end))
            )


def _add_dimension(document: Drawing, space: CreatorInterface, mark: Dimension) -> None:
    """Its picture is the one that was placed and checked; its points let CAD redraw it."""
    text, factor = mark.text, 1 / mark.view_scale
    middle = Vec2(polar(text.at, text.height / 2, 180 if text.upright else 90))
    true_size = math.isclose(factor, 1)
    settings = {
        **_on(Layer.DIMENSIONS),
        "dimstyle": _DIMENSION_STYLE,
        "defpoint": mark.through,
        "defpoint2": mark.first,
        "defpoint3": mark.second,
        "text_midpoint": middle,
        # LibreCAD ignores the DIMLFAC of one dimension, so a detail's figures are written out.
        "text": mark.wording if true_size else text.text,
        "dimtype": const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
    }
    if mark.kind == "angle":
        settings |= {"defpoint": mark.second, "defpoint2": mark.vertex, "defpoint3": mark.first}
        settings |= {"defpoint4": mark.vertex, "defpoint5": mark.through}
        settings["dimtype"] = const.DIM_ANGULAR | const.DIM_BLOCK_EXCLUSIVE
    else:
        axis = int(mark.kind == "vertical")
        settings["angle"] = 90 * axis
        span = abs(mark.second[axis] - mark.first[axis])
        for carrier in _carriers(mark, axis):
            _add_stroke(space, carrier)
        if text.width > span:
            # CAD programs move such a text out by themselves, and LibreCAD does so from here.
            shift = (text.width + span) / 2 + _GAP * text.height / NORMAL
            settings["text_midpoint"] = middle - Vec2.from_deg_angle(90 * axis, shift)
            settings["dimtype"] = const.DIM_BLOCK_EXCLUSIVE
    block = document.blocks.new_anonymous_block("D")
    for piece in mark.drawn():
        _add(document, block, piece)
    dimension = space.new_entity("DIMENSION", {**settings, "geometry": block.name})
    if not true_size and mark.kind != "angle":
        override = dimension.override()  # type: ignore[attr-defined]
        override["dimlfac"] = factor
        override.commit()
