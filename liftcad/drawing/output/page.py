"""A sheet that is ready to be shown or bound."""

from typing import NamedTuple

from liftcad.drawing.sheet.frame import Paper


class Page(NamedTuple):
    """`title` is its bookmark, and `level` how deep that is nested, from 1.

    `streams` draw in a PDF what `svg` shows.
    """

    title: str
    paper: Paper
    svg: str
    streams: tuple[bytes, ...]
    level: int = 1
