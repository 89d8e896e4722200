"""The product tree of a STEP file, around its parts' geometry (ISO 10303-214)."""

from collections import Counter
from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from liftcad.export.step.exchange import Entities, Exchange, reals, string
from liftcad.geometry.placement import HERE, Placement
from liftcad.model.part import Finish, Part
from liftcad.model.product import Product
from liftcad.model.rope import Pose
from liftcad.model.tree import Assembly
from liftcad.solids.colours import COLOURS


class Geometry(NamedTuple):
    """A shape, and the numbers of those of its entities that others refer to."""

    entities: Entities
    representation: int
    origin: int
    solids: tuple[int, ...]
    context: int


def to_step(
    product: Product, top: Part | Assembly, pose: Pose, geometry: Mapping[Part, Geometry]
) -> bytes:
    """Each distinct part and assembly is stored once, and named "<number> <name>"."""
    file = Exchange(product.label(top))
    _Products(file, product, pose, geometry).define(top)
    return file.content()


class _Defined(NamedTuple):
    definition: str
    representation: str
    origin: str


class _Products:
    def __init__(
        self, file: Exchange, product: Product, pose: Pose, geometry: Mapping[Part, Geometry]
    ) -> None:
        self._file, self._label, self._pose, self._geometry = file, product.label, pose, geometry
        self._defined: dict[Part | Assembly, _Defined] = {}
        self._usages = count(1)
        add = self._add = file.add
        field = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        protocol = "'international standard','automotive_design',2000"
        add(f"APPLICATION_PROTOCOL_DEFINITION({protocol},{field})")
        self._mechanical = add(f"PRODUCT_CONTEXT('',{field},'mechanical')")
        self._design = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{field},'design')")

    def define(self, item: Part | Assembly) -> _Defined:
        if item not in self._defined:
            add, name = self._add, string(self._label(item))
            product = add(f"PRODUCT({name},{name},'',({self._mechanical}))")
            add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
            version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
            definition = add(f"PRODUCT_DEFINITION('design','',{version},{self._design})")
            shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
            self._defined[item] = made = (
                self._part(item, definition)
                if isinstance(item, Part)
                else self._assembly(item, definition)
            )
            add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{made.representation})")
        return self._defined[item]

    def _part(self, part: Part, definition: str) -> _Defined:
        entities, representation, origin, solids, context = self._geometry[part]
        shift, style = self._file.take(entities), self._style(part.finish)
        styled = [self._add(f"STYLED_ITEM('color',({style}),#{each + shift})") for each in solids]
        self._add(
            "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION"
            f"('',({','.join(styled)}),#{context + shift})"
        )
        return _Defined(definition, f"#{representation + shift}", f"#{origin + shift}")

    def _style(self, finish: Finish) -> str:
        style = self._add(f"COLOUR_RGB('',{reals(each / 255 for each in COLOURS[finish])})")
        for holder in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self._add(holder.format(style))
        return style

    def _assembly(self, assembly: Assembly, definition: str) -> _Defined:
        origin = self._axes(HERE)
        places = [self._axes(child.placement(self._pose)) for child in assembly.children]
        listed = ",\n  ".join([origin, *places])
        shape = self._add(f"SHAPE_REPRESENTATION('',({listed}),{self._millimetres()})")
        whole, seen = _Defined(definition, shape, origin), Counter[str]()
        for child, place in zip(assembly.children, places, strict=True):
            seen[title := self._label(child.item)] += 1
            self._use(self.define(child.item), whole, place, f"{title}:{seen[title]}")
        return whole

    def _use(self, child: _Defined, parent: _Defined, place: str, name: str) -> None:
        usage = self._add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{next(self._usages)}',{string(name)},'',"
            f"{parent.definition},{child.definition},$)"
        )
        shape = self._add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
        move = self._add(f"ITEM_DEFINED_TRANSFORMATION('','',{child.origin},{place})")
        relation = self._add(
            f"( REPRESENTATION_RELATIONSHIP('','',{child.representation},{parent.representation})\n"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})\n"
            "SHAPE_REPRESENTATION_RELATIONSHIP() )"
        )
        self._add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def _axes(self, at: Placement) -> str:
        point = self._add(f"CARTESIAN_POINT('',({reals(at.origin)}))")
        z, x = (self._add(f"DIRECTION('',({reals(each)}))") for each in (at.z, at.x))
        return self._add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")

    def _millimetres(self) -> str:
        length = self._add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = self._add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = self._add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        uncertainty = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),{length},"
            "'distance_accuracy_value','')"
        )
        return self._add(
            "( GEOMETRIC_REPRESENTATION_CONTEXT(3)\n"
            f"GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\n"
            "REPRESENTATION_CONTEXT('','3D') )"
        )
