"""What every kind of design file shares."""

from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field


class Keys(BaseModel):
    """A table of a design file. Each field carries its description and its range."""

    # Most tables only lend their keys to others, and never need a validator of their own.
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def key(description: str, low: float, high: float, default: Any = ...) -> Any:
    """A number within a closed range; required unless it has a default."""
    return Field(default, description=description, ge=low, le=high)


def pin(description: str, low: float, high: float) -> Any:
    """A number that liftcad chooses unless it is given."""
    return key(description, low, high, None)


def named_pin(description: str) -> Any:
    """A catalogue designation that liftcad chooses unless it is given."""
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


class Requirements(Keys):
    """A kind adds its own keys, and narrows `choices` and `factors` to its own tables."""

    kind: ClassVar[str]

    name: str = Field("", description="Shown in title blocks and the report", max_length=120)
    choices: Keys = Keys()
    factors: Keys = Keys()
    title_block: TitleBlock = TitleBlock()

    @property
    def title(self) -> str:
        return self.name or self.kind.replace("-", " ").capitalize()
