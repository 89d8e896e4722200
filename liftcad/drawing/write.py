"""Writes a product's sheets, cutting files and PDF."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from liftcad.assemblies.product import Product
from liftcad.parts.rope import Pose


@dataclass(frozen=True)
class DrawingSet:
    """`svgs` is keyed by file stem: the number, and `<number>_2` for a further sheet."""

    svgs: Mapping[str, str]
    findings: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def write_drawings(
    product: Product, pose: Pose, folder: Path, *, watermark: bool, run: object
) -> DrawingSet:
    return DrawingSet({}, warnings=("No drawings were written.",))
