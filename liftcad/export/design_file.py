"""design.toml: the requirements with every choice pinned."""

from typing import Any

import tomli_w

from liftcad.assemblies.product import Product

FORMAT = 1


def pinned_design(product: Product) -> str:
    """A design file that sizes to this very product."""
    requirements = product.requirements
    keys = requirements.model_dump()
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
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(value)
    return value
