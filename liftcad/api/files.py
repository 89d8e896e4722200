"""Reads the text of a design file, however an editor saved it."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from liftcad.api.keys import shown
from liftcad.errors import InputError

LARGEST_BYTES = 1_000_000
UNREADABLE = "\N{REPLACEMENT CHARACTER}"
HINTS = {
    UNREADABLE: "It is not UTF-8. Save the file as UTF-8.",
    r"[“”„‘’]": 'Use straight quotes (").',
    r"[\u00a0\u202f\u200b\ufeff]": "It holds an invisible or non-breaking space: retype it.",
    r"[=:]\s*[+-]?\d+[, ']\d": "Write numbers with a decimal point, and no thousands separator.",
    r"\\": "Write a backslash twice.",
    r"=\s*\d*\s*[^\W\d]": "Put text in quotes, and write numbers without their unit.",
    r"^\s*(//|/\*)": "Comments begin with # in TOML, and JSON has none.",
}


def read_keys(path: Path) -> dict[str, Any]:
    text = _read_text(path)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        keys = json.loads(text, object_pairs_hook=_unique) if is_json else tomllib.loads(text)
    except InputError:
        raise
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(_syntax_message(text, "JSON" if is_json else "TOML", error)) from None
    except (ValueError, RecursionError):
        raise InputError("It holds an endless number or nesting. Is it a design file?") from None
    if not isinstance(keys, dict):
        raise InputError('A design file is one JSON object, such as {"kind": "hoist", ...}.')
    # Bytes of an unknown code page do no harm in a comment.
    if UNREADABLE in text and UNREADABLE in repr(keys):
        lines = enumerate(text.split("\n"), 1)
        number, line = next(
            (number, line)
            for number, line in lines
            if UNREADABLE in line and not line.lstrip().startswith("#")
        )
        raise InputError(
            f"Line {number} is not UTF-8, and its code page cannot be told: "
            f"{_quoted(line.replace(UNREADABLE, '?'))}\nSave the file as UTF-8."
        )
    return keys


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file. `liftcad new KIND` prints one.") from None
    except OSError as error:
        cause = "It is a folder" if path.is_dir() else f"It cannot be read ({error.strerror})"
        raise InputError(f"{cause}. Name a .toml or .json design file.") from None
    if len(content) > LARGEST_BYTES:
        raise InputError("It is over 1 MB, too large for a design file.")
    # The JSON module tells UTF-8, UTF-16 and UTF-32 apart, with or without a byte-order mark.
    text = content.decode(json.detect_encoding(content), errors="replace")
    text = re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff").removesuffix("\x1a")
    if "\0" in text:
        raise InputError("It is not a text file. Name a .toml or .json design file.")
    if not text.strip():
        raise InputError("It is empty. `liftcad new KIND` prints a design file.")
    return text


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
