"""From a user's file to its text, whatever encoding it was saved in."""

import json
import locale
import re
import warnings
from pathlib import Path

from liftcad.errors import InputError
from liftcad.readers.messages import shown

UNREADABLE = "\N{REPLACEMENT CHARACTER}"

# Bytes do not name their code page. A reading counts if its letters are those of one language.
_ALPHABETS = {
    "cp1252": (
        *("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúüñ¿¡ªº", "àèéìòù", "áâãàçéêíóôõúªº"),
        *("åäöéšž", "æøåé", "šžõäöü"),
    ),
    "cp1250": (
        *("čćđšž", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ"),
        "äöüßé",
    ),
    "cp1254": ("çğıöşüâî\N{COMBINING DOT ABOVE}",),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґђјљњћџ",),
    "cp1253": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",),
}
_NON_LATIN_PAGES = ("cp1251", "cp1253")
_SIGNS = re.compile(r"[\x00-\x7f\xa0°×€£§±µ²³½–—‘’“”„«»®©™·…]|Ø(?![^\W\d])")
# A lone accented letter before a number, or a sign before a letter: Ø20 or Łuk, misread.
_MISPLACED = re.compile(r"(?<![^\W\d])[^\W\d\x00-\x7fØµ²³½]\d|[£±©®³][^\W\d]")


class FileWarning(UserWarning):
    """A file was read, and its owner should know how."""


def read_bytes(path: Path, largest_mb: int, what: str) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(largest_mb * 1_000_000 + 1)
    except FileNotFoundError:
        raise InputError(f"There is no such file. Name {what}.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        cause = "It is a folder" if path.is_dir() else f"It cannot be read ({reason})"
        raise InputError(f"{cause}. Name {what}.") from None
    if len(content) > largest_mb * 1_000_000:
        raise InputError(f"It is over {largest_mb} MB, too large for {what}.")
    return content


def unicode_text(content: bytes, what: str) -> str:
    """Decode a file as UTF-8, 16 or 32. Each byte that is none of them becomes UNREADABLE."""
    # The JSON module tells UTF-8, UTF-16 and UTF-32 apart, with or without a byte-order mark.
    text = _normalised(content.decode(json.detect_encoding(content), errors="replace"))
    if "\0" in text:
        raise InputError(f"It is not a text file. Name {what}.")
    return text


def code_page_text(content: bytes, path: Path) -> str:
    """Decode a file by the one Windows code page that makes sense of it, and warn of that."""
    readings: dict[str, str] = {}
    system = locale.getencoding().lower()
    for page in sorted(_ALPHABETS, key=lambda page: page != system):
        text = _normalised(content.decode(page, errors="replace"))
        if _plausible(text, page):
            readings.setdefault(text, page)
            if page == system:
                break
    if len(readings) != 1:
        raise InputError(_unknown_encoding_message(content, list(readings)))
    ((text, page),) = readings.items()
    number, line = next(each for each in enumerate(text.split("\n"), 1) if not each[1].isascii())
    warnings.warn(
        f"{path}: read as Windows-{page[2:]}, so line {number} has {_first_non_ascii_cell(line)}. "
        "If that is wrong, save the file as UTF-8.",
        FileWarning,
        stacklevel=2,
    )
    return text


def _normalised(text: str) -> str:
    return re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff").removesuffix("\x1a")


def _plausible(text: str, page: str) -> bool:
    """Return whether a text decoded by this code page has the letters of one language."""
    words = {word for word in text.split(" ") if not word.isascii()}
    sample = " ".join(words)
    if _MISPLACED.search(sample):
        return False
    if page in _NON_LATIN_PAGES:
        if re.search(r"[A-Za-z][\u0370-\u04ff]|[\u0370-\u04ff][A-Za-z]", sample):
            return False
    elif re.search(r"[\xc0-\u017f]{4}", sample):
        return False
    letters = set(_SIGNS.sub("", sample).lower()) - {"i"}  # İ lowers to i and a dot
    return any(letters <= set(alphabet) for alphabet in _ALPHABETS[page])


def _unknown_encoding_message(content: bytes, readings: list[str]) -> str:
    if readings:
        pairs = enumerate(zip(*(each.split("\n") for each in readings[:2]), strict=True), 1)
        number, (one, other) = next(each for each in pairs if each[1][0] != each[1][1])
        sample = f"it may have {_first_non_ascii_cell(one)} or {_first_non_ascii_cell(other)}"
    else:
        lines = enumerate(_normalised(content.decode("utf-8", errors="replace")).split("\n"), 1)
        number, line = next((each for each in lines if UNREADABLE in each[1]), (1, UNREADABLE))
        sample = _first_non_ascii_cell(line).replace(UNREADABLE, "?")
    return (
        f"Line {number} is not UTF-8, and its code page cannot be told: {sample}.\n"
        "Save the file as UTF-8."
    )


def _first_non_ascii_cell(line: str) -> str:
    cells = re.split(r'[,;\t"]', line)
    return shown(next((each for each in cells if not each.isascii()), line).strip())
