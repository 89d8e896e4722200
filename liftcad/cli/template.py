"""The design file that `liftcad new` prints."""

import textwrap
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from liftcad.api.device import Device
from liftcad.api.keys import allowed, options, table_of, value_type
from liftcad.readers.messages import shown

TABLE_NOTES = {
    "choices": "liftcad makes these choices. One that you pin is checked, and never changed.",
    "factors": "The report lists each factor that you override.",
    "title_block": "Shown on the drawings and in the report.",
}
CATALOG_NOTE = (
    "Files (.csv or .xlsx) with your own rows, to choose from like the built-in ones. "
    "`liftcad catalog` lists the tables that take them."
)
SPELT_OUT = {"°": "deg", "·": " ", "×": "x", "Ø": "dia. ", "–": "-", "≤": "<=", "≥": ">="}


def template(kind: type[Device]) -> str:
    """Return a kind's design file in plain ASCII, which survives `>` in every shell."""
    lines = [
        "# A liftcad design file. Remove the # before a key to set it.",
        f"kind = {shown(kind.kind)}",
        *_keys(kind, kind._example),
    ]
    for name, field in kind.model_fields.items():
        table = table_of(field)
        if table and table.model_fields:
            lines += ["", "", f"[{name}]", *_comment(TABLE_NOTES.get(name, "")), *_keys(table, {})]
    lines += ["", "", "[catalog]", *_comment(CATALOG_NOTE), "", '# sections-rhs = "..."']
    return "".join(map(_in_ascii, "\n".join(lines))) + "\n"


def _keys(model: type[BaseModel], example: Mapping[str, Any]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        if table_of(field) or name == "release":
            continue
        if field.is_required():
            default = "Required."
        elif field.default is None:
            default = "Default: chosen by liftcad."
        else:
            default = f"Default: {shown(field.default)}."
        accepts = "" if allowed(name, field) == "text" else f"Range: {allowed(name, field)}. "
        yield ""
        yield from _comment(f"{(field.description or name).rstrip('.')}. {accepts}{default}")
        if name in example:
            yield f"{name} = {shown(example[name])}"
        else:
            yield f"# {name} = {_placeholder(field)}"


def _placeholder(field: FieldInfo) -> str:
    if field.default is not None:
        return shown(field.default)
    return '"..."' if value_type(field) is str and not options(field) else "..."


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="# ", subsequent_indent="# ")


def _in_ascii(character: str) -> str:
    if character.isascii():
        return character
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return SPELT_OUT.get(character, plain)
