"""design.toml: the requirements with every choice pinned."""

from typing import Any

import tomli_w

from liftcad.assemblies.inputs import Requirements
from liftcad.assemblies.product import Product
from liftcad.catalog.own_rows import Catalog

FORMAT = 1
SCRIPTED = "custom"
"""The kind of a design that a user's script has put together."""


class WithCatalog(Requirements):
    """Requirements that carry the user's own rows, so that no file need travel with them."""

    _catalog: Catalog = ()


def pinned_design(product: Product) -> str:
    """A design file that sizes to this very product."""
    requirements = product.requirements
    if requirements.kind == SCRIPTED:
        return "# A script made this design, so liftcad cannot build it again from a file.\n"
    keys = requirements.model_dump()
    catalog = requirements._catalog if isinstance(requirements, WithCatalog) else ()
    keys["catalog"] = {own.name: {"only": own.only, "rows": own.rows} for own in catalog}
    keys["factors"] = requirements.factors.model_dump(exclude_defaults=True)
    for choice in product.choices:
        table = keys if choice.key in type(requirements).model_fields else keys["choices"]
        table[choice.key] = choice.value
    heading = (
        "# Written by liftcad with every choice pinned. Delete a choice to have it made anew.\n"
    )
    return heading + tomli_w.dumps(_tidy({"format": FORMAT, "kind": requirements.kind, **keys}))


def _tidy(value: Any) -> Any:
    """Without empty tables and open keys, and with whole numbers as people write them."""
    if isinstance(value, dict):
        return {key: _tidy(each) for key, each in value.items() if each not in ({}, None)}
    if isinstance(value, tuple):
        return [_tidy(each) for each in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(value)
    return value
