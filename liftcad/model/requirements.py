"""The keys that design files of every kind share."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field, model_validator


class Keys(BaseModel):
    """A table of a design file. Each field carries its description and its range."""

    # Most tables only lend their keys to others, and never need a validator of their own.
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def key(description: str, low: float, high: float, default: Any = ...) -> Any:
    """Declare a numeric key with a closed range. It is required unless it has a default."""
    return Field(default, description=description, ge=low, le=high)


def choice(description: str, low: float, high: float) -> Any:
    """Declare a numeric key whose value liftcad chooses unless it is given."""
    return key(description, low, high, None)


def named_choice(description: str) -> Any:
    """Declare a key for a catalogue designation that liftcad chooses unless it is given."""
    return Field(None, description=description, max_length=40)


class TitleBlock(Keys):
    company: str = Field("", description="Owner of the drawings", max_length=80)
    author: str = Field("", description="Who made the design", max_length=80)
    date: str = Field("", description="Date of issue", max_length=20)
    revision: str = Field("A", description="Revision index", max_length=8)
    prefix: str = Field(
        "LC",
        description="Start of every part number: up to 16 letters, digits, . and -",
        pattern=r"^[A-Za-z0-9][A-Za-z0-9.-]{0,15}$",
    )


class WeldThroats(Keys):
    """The pinned throats of fillet welds in mm. Each key is the id of that weld's check."""

    model_config = ConfigDict(extra="allow")

    __pydantic_extra__: dict[str, Annotated[float, Field(ge=3, le=200)]]

    @model_validator(mode="before")
    @classmethod
    def _join_dotted_ids(cls, given: Any) -> Any:
        """Flatten nested tables, since TOML reads `drum.hub_weld = 5` as a table `drum`."""
        if not isinstance(given, Mapping):
            return given
        joined: dict[str, Any] = {}
        for name, value in given.items():
            nested = isinstance(value, Mapping)
            joined |= (
                {f"{name}.{k}": each for k, each in value.items()} if nested else {name: value}
            )
        return joined


class Requirements(Keys):
    """The base of every kind's design file. A kind adds keys, `choices` and `factors`."""

    kind: ClassVar[str]

    name: str = Field("", description="Shown in title blocks and the report", max_length=120)
    release: str = Field(
        "",
        description="The release of liftcad that wrote the file, such as 0.2.0",
        pattern=r"^(\d{1,4}(\.\d{1,4}){1,3})?$",
    )
    choices: Keys = Keys()
    weld_throats_mm: WeldThroats = WeldThroats()
    factors: Keys = Keys()
    title_block: TitleBlock = TitleBlock()

    @property
    def title(self) -> str:
        return self.name or self.kind.replace("-", " ").capitalize()
