"""The deflection sheaves, on one axle through both front posts."""

from collections.abc import Iterator

from liftcad.calculation.check import Check
from liftcad.catalog.sections import Section
from liftcad.catalog.series import round_down, round_up
from liftcad.connections.axle import PLATE_GRADE, bore, keeper_for, kept_axle
from liftcad.connections.welded import Fillet
from liftcad.devices.platform.loading import LIFT
from liftcad.devices.platform.plan import POST, Plan
from liftcad.elements.sheave.parts import SheaveSize
from liftcad.elements.sheave.sizing import mount_sheaves
from liftcad.elements.steelwork.members import Girder, grade_of
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import SIDES, X, Y, Z, at, neg, place
from liftcad.memo import record
from liftcad.model.builder import Group, Node
from liftcad.model.part import Part
from liftcad.model.shapes import Plate
from liftcad.standards.pin import eye_checks
from liftcad.standards.service import Service
from liftcad.standards.weld import SeamLoads, all_round

DEFLECTOR, DEFLECTOR_AXLE, AXLE_PLATE = "Deflection sheave", "Deflection axle", "Axle plate"


def web_flat(post: Section) -> float:
    return post.height - 2 * (post.flange + post.radius)


@record
class AxlePlates:
    """A plate on the outside of each front post's web takes the deflection axle."""

    sheave: SheaveSize
    post: Section
    thickness: float
    rope_force: float
    service: Service

    @property
    def size(self) -> tuple[float, float]:
        """Half its width, and half its height."""
        axle = self.sheave.bearing.bore
        return round_down(web_flat(self.post) / 2), round_up(keeper_for(axle).reach + 4)

    @property
    def weld(self) -> Fillet:
        half_width, half_height = self.size
        return Fillet(
            "deflector.plate_weld",
            "axle plate to post",
            (AXLE_PLATE, POST),
            all_round(2 * half_width, 2 * half_height),
            SeamLoads(shear=2 * self.rope_force, moment=self.rope_force * self.thickness),
            (self.thickness, self.post.web),
            grade_of(self.post),
            self.service,
            both_sides=False,
            all_round=True,
        )

    def checks(self) -> Iterator[Check]:
        axle, load = self.sheave.bearing.bore, 4 * self.rope_force
        hole = (axle, self.thickness, max(min(self.size), axle / 2 + 1))
        yield from eye_checks("deflector.plate", AXLE_PLATE, PLATE_GRADE, load, *hole, self.service)
        yield self.weld.check


def fit_deflectors(
    root: Group, frame: Group, plan: Plan, level: float, size: AxlePlates, posts: list[Girder]
) -> list[Node]:
    """One axle through both front posts. The top frame's front channel guards the rope."""
    sheave, web, (half_width, half_height) = size.sheave, plan.post.web, size.size
    shape = Plate(rectangle(-half_width, -half_height, half_width, half_height), size.thickness)
    axis, diameter, plates = at(0, -plan.post_y, level), sheave.bearing.bore, []
    for side, post in zip(SIDES, posts, strict=True):
        face = axis @ place((side * (plan.post_x + web / 2), 0, 0), (side, 0, 0))
        plates.append(
            frame.add(Part(AXLE_PLATE, PLATE_GRADE, shape), face @ place((0, 0, 0), Y, Z))
        )
        size.weld.join(frame, plates[-1], post.piece, face.point((0, 0, -half_height)))
        bore(frame, post.piece, face @ place((0, 0, 0), neg(X)), diameter, web)
    inside, pair = 2 * plan.post_x + web, (plates[0], plates[1])
    axle = kept_axle(root, DEFLECTOR_AXLE, axis, diameter, pair, inside, size.thickness)
    faces, centres = (web - inside / 2, inside / 2 - web), (-plan.rope_x, plan.rope_x)
    frame.measure(
        "Deflection axle", (plan.post_x, -plan.post_y, 0), (plan.post_x, *axis.origin[1:])
    )
    return mount_sheaves(root, DEFLECTOR, sheave, axis, centres, faces, axle, LIFT)
