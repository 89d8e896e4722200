"""The warnings in the top left corner of a sheet, where a reader looks first."""

from collections.abc import Sequence

from liftcad.drawing.sheet.annotate import Block
from liftcad.drawing.sheet.frame import Heading
from liftcad.drawing.sheet.lettering import LARGE, LINE_PITCH, NORMAL, printable, wrap
from liftcad.drawing.sheet.marks import Annotation, Layer, Mark, Text, rectangle
from liftcad.drawing.sheet.plane import Box

_BANNER_WIDTH, _BANNER_HEIGHT, _BANNER_LETTERS = 125.0, 12.0, 7.0
_CAUTION_WIDTH = 175.0
_PADDING = 3.0


def banners(heading: Heading, *, first_sheet: bool) -> Block | None:
    """Return the boxed warnings of a sheet, which hang from the origin, or None if it has none."""
    marks: list[Mark] = []
    box = Box(0, 0, 0, 0)
    for words, wanted in (
        ("NOT FOR MANUFACTURE", heading.watermark),
        ("NOT CHECKED", heading.unchecked),
    ):
        if wanted:
            box = Box(0, box.bottom - _BANNER_HEIGHT, _BANNER_WIDTH, box.bottom)
            at = (box.centre[0], box.bottom + 2.5)
            text = Text(words, at, _BANNER_LETTERS, 0.5, layer=Layer.WARNING)
            marks += [rectangle(Layer.WARNING, box), Annotation("caption", (text,))]
    if first_sheet and heading.cautions:
        texts = _caution_texts(heading.cautions, box.bottom)
        box = Box(0, texts[-1].at[1] - _PADDING, _CAUTION_WIDTH, box.bottom)
        marks += [rectangle(Layer.WARNING, box), Annotation("note", tuple(texts))]
    return Block(tuple(marks), box._replace(top=0)) if marks else None


def _caution_texts(sentences: Sequence[str], top: float) -> list[Text]:
    level = top - _PADDING - LARGE
    texts = [Text("CAUTION", (_PADDING, level), LARGE, layer=Layer.WARNING)]
    for sentence in sentences:
        level -= 1.5
        for words in wrap(printable(sentence), _CAUTION_WIDTH - 2 * _PADDING, NORMAL):
            level -= NORMAL * LINE_PITCH
            texts.append(Text(words, (_PADDING, level), layer=Layer.WARNING))
    return texts
