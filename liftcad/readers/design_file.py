"""Reads the text of a design file, however an editor saved it."""

import json
import re
import tomllib
from itertools import accumulate
from pathlib import Path
from typing import Any

from liftcad.errors import InputError
from liftcad.readers.messages import shown
from liftcad.readers.numbers import readings
from liftcad.readers.text import UNREADABLE, code_page_text, read_bytes, unicode_text

LARGEST_MB = 1
DEEPEST_NESTING = 8
WHAT = "a .toml or .json design file, as `liftcad new KIND` prints it"
HINTS = {
    r"[“”„‘’]": 'Use straight quotes (").',
    r"[\u00a0\u202f\u200b\ufeff]": "It holds an invisible or non-breaking space: retype it.",
    r"[=:]\s*[+-]?\d+[, ']\d": "Write numbers with a decimal point, and no thousands separator.",
    r"\\": "Write a backslash twice.",
    r"=\s*\d*\s*[^\W\d]": "Put text in quotes, and write numbers without their unit.",
    r"^\s*(//|/\*)": "Comments begin with # in TOML, and JSON has none.",
}

# Not TOML, but plain in its meaning: `speed = 7,5` and `only = TRUE`.
LOOSE_VALUE = re.compile(r"(?im)^([\w. \t-]+=[ \t]*)(\d+,\d+|true|false)(?=[ \t]*(#.*)?$)")
KEY_WITH_SPACES = re.compile(r"(?m)^[\w. \t\u00a0-]+=[ \t\u00a0]*")
# As copied from a page or a chat. The opening fence leaves its line, so that the numbers hold.
FENCED = re.compile(r"(?s)\A(\s*)```\w*(.*)```\s*\Z")
# Each alternative also ends where the text does, so that an unclosed quote is scanned only once.
TEXT_OR_COMMENT = re.compile(
    r'''(?s)"""(?:\\.|[^\\])*?(?:"""|\\?\Z)|'{3}.*?(?:'{3}|\Z)'''
    r"""|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?|#[^\n]*"""
)
DEEP_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{DEEPEST_NESTING}}}")


def read_keys(path: Path) -> dict[str, Any]:
    """Return the keys and values of a TOML or JSON design file."""
    content = read_bytes(path, LARGEST_MB, WHAT)
    text = unicode_text(content, WHAT)
    if not text.strip():
        raise InputError("It is empty. `liftcad new KIND` prints a design file.")
    # Bytes of an unknown code page do no harm in a comment.
    if UNREADABLE in re.sub(r'(?m)^((?:[^"\'#\n]|"[^"\n]*")*)#.*', r"\1", text):
        text = code_page_text(content, path)
    text = FENCED.sub(r"\1\2", text)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    _refuse_deep_nesting(text)
    try:
        if is_json:
            keys = _plain_keys(json.loads(text, object_pairs_hook=_unique))
        else:
            text = KEY_WITH_SPACES.sub(lambda key: key[0].replace("\u00a0", " "), text)
            keys = _plain_keys(tomllib.loads(LOOSE_VALUE.sub(_as_toml, text)))
    except InputError:
        raise
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(_syntax_message(text, "JSON" if is_json else "TOML", error)) from None
    except ValueError:
        raise InputError("It holds an endless number. Is it a design file?") from None
    if not isinstance(keys, dict):
        raise InputError('A design file is one JSON object, such as {"kind": "hoist", ...}.')
    return keys


def _refuse_deep_nesting(text: str) -> None:
    """Refuse it before parsing, as the TOML parser's time and memory grow with depth squared."""
    bare = TEXT_OR_COMMENT.sub("x", text)
    depths = accumulate(1 if each in "[{" else -1 for each in re.findall(r"[][{}]", bare))
    if DEEP_KEY.search(bare) or max(depths, default=0) > DEEPEST_NESTING:
        raise InputError(
            f"Its keys or brackets are nested more than {DEEPEST_NESTING} deep, "
            "which is the limit. Is it a design file?"
        )


def _as_toml(loose: re.Match[str]) -> str:
    """Rewrite `7,5` or `TRUE` as TOML. An ambiguous number such as 1,250 is left to fail."""
    ambiguous = len(readings(loose[2])) > 1
    return loose[0] if ambiguous else loose[1] + loose[2].lower().replace(",", ".")


def _plain_keys(value: Any) -> Any:
    """Return the parsed file with all its keys in lower case and without spaces round them."""
    if isinstance(value, list):
        return [_plain_keys(each) for each in value]
    if isinstance(value, dict):
        return _unique([(key.strip().lower(), _plain_keys(each)) for key, each in value.items()])
    return value


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for key, value in pairs:
        if key in keys:
            raise InputError(f"The key {shown(key)} is given twice. Keep one.")
        keys[key] = value
    return keys


def _syntax_message(text: str, language: str, error: ValueError) -> str:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"line (\d+)", str(error))
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1]
    cause = re.sub(r" \(at .*\)$|( at)?: line \d+.*$", "", str(error))
    hints = (hint for pattern, hint in HINTS.items() if re.search(pattern, line[:200]))
    if "overwrite" in cause or "twice" in cause:
        hint = "It is given twice. Keep one."
    elif re.search(r",\s*[}\]]", "\n".join(lines[max(0, number - 2) : number])):
        hint = "Remove the comma after the last value."
    else:
        hint = next(hints, "")
    return f"Line {number} is not valid {language} ({cause[:100]}): {_quoted(line)}\n{hint}".strip()


def _quoted(line: str) -> str:
    return shown(line.strip(" \t"))[1:-1]
