"""A sized design, as users of the Python interface see it."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING

from liftcad.calculation.check import Check
from liftcad.model.product import Product
from liftcad.model.twins import merge_twins
from liftcad.purchasing.bom import BomRow, bom_rows

if TYPE_CHECKING:
    import cadquery


class Design:
    """A sized design, as `size()` returns it. Only `to_cadquery` and `build` load the kernel."""

    def __init__(self, product: Product) -> None:
        self._product = merge_twins(product)

    def __repr__(self) -> str:
        title = self._product.requirements.title
        return f"<Design {title!r}, {self.mass_kg:.1f} kg, {'ok' if self.ok else 'fails'}>"

    @property
    def ok(self) -> bool:
        """Whether every check of the calculation passes. Clearances are checked by `build`."""
        return self._product.ok

    @property
    def mass_kg(self) -> float:
        return self._product.root.mass_kg

    @property
    def checks(self) -> tuple[Check, ...]:
        """The checks of the calculation. docs/python.md lists their attributes."""
        return self._product.checks

    @property
    def values(self) -> Mapping[str, float]:
        """The main figures, each with its unit in its name."""
        return MappingProxyType({name: float(each) for name, each in self._product.values.items()})

    def bom(self) -> list[BomRow]:
        """Return a dictionary for each distinct part, with the columns of bom.csv."""
        return bom_rows(self._product)

    def to_cadquery(self, **pose: float) -> "cadquery.Assembly":
        """Return the model, with each named motion at a fraction from 0 to 1."""
        whole_pose = self._product.pose(pose)
        from liftcad.solids import to_cadquery

        return to_cadquery(self._product, whole_pose)

    def build(
        self,
        folder: str | os.PathLike[str],
        *,
        only: Iterable[str] | None = None,
        pose: Mapping[str, float] | None = None,
        jobs: int | None = None,
        cache: bool = True,
        force: bool = False,
        prices: str | os.PathLike[str] | None = None,
    ) -> bool:
        """Write the folder, and say whether the design is sound.

        One that fails a check or a clearance raises `DesignError` and writes nothing, unless
        `force` is set. With `cache`, work is shared with earlier builds, as on the command line.
        """
        from liftcad.build.run import build
        from liftcad.purchasing.order import Order, Position
        from liftcad.purchasing.reading import read_prices, warn_of_prices

        if price_list := read_prices(prices):
            warn_of_prices(Order([Position(self._product)], price_list).warnings)
        return build(
            self._product,
            Path(folder),
            only=only,
            pose=pose,
            jobs=jobs,
            cache=cache,
            force=force,
            prices=price_list,
        ).ok
