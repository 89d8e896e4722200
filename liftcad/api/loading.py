"""From a design file to the requirements of its kind."""

import os
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from liftcad.api.device import Device
from liftcad.api.files import read_keys
from liftcad.api.keys import shown
from liftcad.api.kinds import KINDS
from liftcad.errors import DesignError, InputError
from liftcad.export.design_file import FORMAT


def load(path: str | os.PathLike[str]) -> Device:
    """Read a TOML or JSON design file. Call `size()` on what it returns."""
    return load_with(Path(path), {})


def load_with(path: Path, settings: Mapping[str, Any]) -> Device:
    """`settings` take the place of the file's values; their keys are dotted."""
    with about(path):
        keys = read_keys(path)
        for key, value in settings.items():
            _put(keys, key, value)
        written_in = keys.pop("format", FORMAT)
        if shown(written_in).strip('"') != str(FORMAT):
            raise InputError(
                f"format = {shown(written_in)} is unknown: this liftcad reads format {FORMAT}. "
                "Upgrade liftcad, or correct the key."
            )
        if "kind" not in keys:
            raise InputError(f'kind is missing. Begin with kind = "...": {", ".join(KINDS)}.')
        return kind_named(keys.pop("kind"))(**keys)


def kind_named(name: object) -> type[Device]:
    typed = unicodedata.normalize("NFKC", name) if isinstance(name, str) else ""
    plain = typed.strip().lower().replace("_", "-")
    if plain not in KINDS:
        hint = "".join(f" Did you mean {near}?" for near in get_close_matches(plain, KINDS, 1))
        raise InputError(f"There is no kind {shown(name)}.{hint} Kinds: {', '.join(KINDS)}.")
    return KINDS[plain]


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Puts the file's name before each line of an error's message."""
    try:
        yield
    except (InputError, DesignError) as error:
        lines = (f"{path}: {line}" for line in str(error).splitlines())
        raise type(error)("\n".join(lines)) from None


def _put(keys: dict[str, Any], key: str, value: Any) -> None:
    *tables, name = key.split(".")
    for table in tables:
        if not isinstance(keys.get(table), dict):
            keys[table] = {}
        keys = keys[table]
    keys[name] = value
