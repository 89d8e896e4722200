"""The text form of STEP (ISO 10303-21): numbered entities that refer to each other."""

import re
from array import array
from collections.abc import Iterable
from typing import NamedTuple

_NUMBER = re.compile(rb"#(\d+)")
_NOT_PLAIN = re.compile(r"[^ -~]|['\\]")  # the kernel's reader can trip over a doubled quote
_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME({name},'2000-01-01T00:00:00',(''),(''),'Open CASCADE','liftcad','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
"""  # the date is fixed, so that one design always gives one file
_END = b"ENDSEC;\nEND-ISO-10303-21;\n"


class Entities(NamedTuple):
    """Entities from another file. `form` has a place for each of their `numbers`."""

    form: bytes
    numbers: "array[int]"

    @staticmethod
    def of(text: bytes) -> "Entities":
        pieces = _NUMBER.split(text.replace(b"%", b"%%"))
        return Entities(b"#%d".join(pieces[::2]), array("i", map(int, pieces[1::2])))


class Exchange:
    """A file in the writing."""

    def __init__(self, name: str) -> None:
        self._pieces, self._last = [_HEADER.format(name=string(name)).encode()], 0

    def add(self, entity: str) -> str:
        """Gives the reference to it."""
        self._last += 1
        self._pieces.append(f"#{self._last} = {entity};\n".encode())
        return f"#{self._last}"

    def take(self, entities: Entities) -> int:
        """Gives what their numbers have grown by."""
        shift = self._last
        self._pieces.append(entities.form % tuple([each + shift for each in entities.numbers]))
        self._last += max(entities.numbers)
        return shift

    def content(self) -> bytes:
        return b"".join([*self._pieces, _END])


def string(text: str) -> str:
    def coded(letter: re.Match[str]) -> str:
        code = ord(letter[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    return f"'{_NOT_PLAIN.sub(coded, text)}'"


def reals(values: Iterable[float]) -> str:
    """A real must have a point."""
    parts = (f"{value + 0.0:.15G}".partition("E") for value in values)
    return ",".join(f"{digits}{'.' * ('.' not in digits)}{e}{power}" for digits, e, power in parts)
