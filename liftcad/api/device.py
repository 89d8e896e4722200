"""What turns a kind's requirements into a class of the public interface."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar

from pydantic import ConfigDict, ValidationError

from liftcad.api.catalog_key import read_catalog
from liftcad.api.design import Design
from liftcad.api.validation import KeyFaults, explained, prepared
from liftcad.assemblies.product import Product
from liftcad.catalog.own_rows import LAYOUTS, in_force
from liftcad.errors import DesignError, LiftcadError
from liftcad.export.design_file import WithCatalog
from liftcad.parts.part import Part


class Checked(WithCatalog):
    """Requirements that refuse a bad key or value in the user's terms."""

    model_config = ConfigDict(defer_build=False)  # so that `help` shows the keys

    def __init__(self, /, **keys: Any) -> None:
        catalog = read_catalog(keys.pop("catalog", None), Path())
        values, faults = prepared(type(self), keys)
        try:
            super().__init__(**values)
        except ValidationError as error:
            faults = dict(explained(type(self), error)) | faults
        if faults:
            refusal = KeyFaults("\n".join(faults.values()))
            refusal.faults = faults
            raise refusal
        self._catalog = catalog


class Device(Checked):
    """Comes last among a kind's bases, so that the kind's own tables count.

    The subclass names its sizing function, and the sample values that `liftcad new` prints.
    """

    _sizer: ClassVar[Callable[[Any], Product]]
    _example: ClassVar[Mapping[str, Any]]

    def __init_subclass__(
        cls,
        sizer: Callable[[Any], Product] | None = None,
        example: Mapping[str, Any] | None = None,
        **options: Any,
    ) -> None:
        super().__init_subclass__(**options)
        if sizer:
            cls._sizer, cls._example = sizer, example or {}

    def size(self) -> Design:
        """Choose every size and make every check. A design that fails is returned too."""
        with in_force(self._catalog):
            return Design(self._with_own_rows() if self._catalog else type(self)._sizer(self))

    def _with_own_rows(self) -> Product:
        names = ", ".join(own.name for own in self._catalog)
        try:
            product = type(self)._sizer(self)
        except LiftcadError:
            raise
        except (ArithmeticError, LookupError, StopIteration, ValueError) as error:
            raise DesignError(
                f"No layout is possible with your rows of {names} ({error}). "
                "Check their figures, or add other sizes."
            ) from error
        said = f"The user's own catalogue rows ({names}) are taken as given."
        plots = tuple(product.plots)  # drawn while the rows are in force
        warnings = (*product.warnings, *self._unused(product))
        assumptions = (*product.assumptions, said)
        return replace(product, assumptions=assumptions, plots=plots, warnings=warnings)

    def _unused(self, product: Product) -> Iterator[str]:
        """Without a row that serves, a specification stands in, which is easy to miss."""
        bought = {item.designation for item in product.quantities if isinstance(item, Part)}
        for own in self._catalog:
            if LAYOUTS[own.name].columns and not any(
                row["designation"] in bought for row in own.rows
            ):
                yield product.unserved.get(own.name) or (
                    f"No row of catalog.{own.name} is used: none passes its checks, or this kind "
                    "has no place for one. With only = true, the checks that fail are shown."
                )
