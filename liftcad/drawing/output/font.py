"""The part of the font that a set of sheets needs, and the order in which letters are set."""

import io
import re
from collections.abc import Mapping
from typing import NamedTuple

from liftcad.drawing.sheet.lettering import FONT_FILE

_HEBREW, _ARABIC = "\u0591-\u05f4", "\u0600-\u065f\u066e-\u06ef\u06fa-\u06ff"
_LEFTWARD = f"[{_HEBREW}{_ARABIC}]"
_LEFTWARD_WORDS = re.compile(rf"{_LEFTWARD}(?:(?:[\W\d]|{_LEFTWARD})*(?:[\d)]|{_LEFTWARD}))?")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_MIRRORED = str.maketrans("()[]<>", ")(][><")


def runs_leftward(text: str) -> bool:
    return bool(_LEFTWARD_WORDS.search(text))


def from_the_left(text: str) -> str:
    """Each stretch of Hebrew or Arabic is turned round, but for the numbers in it."""

    def turned(words: re.Match[str]) -> str:
        return _NUMBER.sub(lambda number: number[0][::-1], words[0])[::-1].translate(_MIRRORED)

    return _LEFTWARD_WORDS.sub(turned, text)


class Glyph(NamedTuple):
    number: int
    width_em: float


class Font(NamedTuple):
    """The same glyphs in two formats. `missing` are the letters that the whole font lacks."""

    woff: bytes
    true_type: bytes
    glyphs: Mapping[str, Glyph]
    missing: str


def font_of(letters: str) -> Font:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, layout_features=[], notdef_outline=True)
    options.drop_tables += ["FFTM", "GPOS", "GSUB", "GDEF", "MATH", "kern"]
    subsetter, woff, true_type = subset.Subsetter(options), io.BytesIO(), io.BytesIO()
    with TTFont(FONT_FILE, recalcTimestamp=False) as font:
        subsetter.populate(text=letters)
        subsetter.subset(font)
        glyphs = {
            chr(code): Glyph(font.getGlyphID(name), font["hmtx"][name][0] / font["head"].unitsPerEm)
            for code, name in (font.getBestCmap() or {}).items()
            if code <= 0xFFFF  # the PDF has two bytes for a letter
        }
        font.save(true_type)
        font.flavor = "woff"
        font.save(woff)
    missing = "".join(sorted(set(letters) - glyphs.keys()))
    return Font(woff.getvalue(), true_type.getvalue(), glyphs, missing)
