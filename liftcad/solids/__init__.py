"""The CadQuery builders: a part in, a solid out. The kernel loads on first use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from liftcad.workers.libraries import loading_kernel

if TYPE_CHECKING:
    import cadquery as cq

    from liftcad.model.product import Product
    from liftcad.model.rope import Pose, Rope
    from liftcad.model.shapes import Shape


def solid(shape: Shape | Rope, pose: Pose | None = None, *, plain: bool = False) -> cq.Shape:
    """Return the shape's solid in its own axes. Calls share it, so copy it to change it.

    Only a rope depends on `pose`; a motion that is not given stands at 0. `plain` leaves helical
    grooves out.
    """
    with loading_kernel():
        from liftcad.model.rope import Rope
        from liftcad.solids.bodies import body
        from liftcad.solids.rope import rope_solid
        from liftcad.solids.sharing import built_once

    if isinstance(shape, Rope):
        whole = {**dict.fromkeys(shape.route.motions, 0.0), **(pose or {})}
        return built_once(rope_solid, shape.diameter, shape.route.lay(whole))
    return body(shape, plain)


def to_cadquery(product: Product, pose: Pose | None = None) -> cq.Assembly:
    """Return the named, coloured tree. A motion that is not given stands at its default."""
    with loading_kernel():
        from liftcad.solids.assembly import assembly

    return assembly(product, product.pose(pose))
