"""Sizes a design of any kind, and adds what is said of its pins and factors."""

from dataclasses import replace

from liftcad.api.keys import accepts_number
from liftcad.api.own_factors import with_factor_cautions
from liftcad.api.stored_designs import Sizer, is_stored, pins_to_free, stored_design_warnings
from liftcad.calculation.check import Choice
from liftcad.model.product import Product
from liftcad.model.requirements import Requirements


def sized_and_reviewed(requirements: Requirements, size: Sizer) -> Product:
    """Size the design, and add warnings. `size` is called again to try other pins and factors."""
    product = size(requirements)
    product = replace(
        product,
        choices=tuple(_within_range(requirements, each) for each in product.choices),
        warnings=(*stored_design_warnings(product), *product.warnings),
    )
    if not product.ok and is_stored(requirements):
        product = replace(product, pins_to_free=pins_to_free(product, size))
    return with_factor_cautions(product, size)


def _within_range(requirements: Requirements, choice: Choice) -> Choice:
    """Forget a smaller option that is below the range of the choice's key."""
    field = type(requirements.choices).model_fields.get(choice.key)
    if field and isinstance(choice.smaller, float) and not accepts_number(field, choice.smaller):
        return replace(choice, smaller=None, governed_by=None)
    return choice
