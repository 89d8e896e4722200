"""A drum's end plates and hubs, and the welds that carry its torque."""

from collections.abc import Callable, Iterator
from functools import cache

from liftcad.assemblies.elements.barrel import FLANGE, TUBE, TUBE_GRADE, FlangeJoint
from liftcad.assemblies.joints.keyed import HUB_GRADE
from liftcad.assemblies.joints.pinned import PLATE_GRADE
from liftcad.assemblies.joints.welded import Fillet
from liftcad.catalog.materials import steel
from liftcad.catalog.series import plates_from, round_up
from liftcad.memo import cached_property, record
from liftcad.sizing import drum as formulas
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.formula import Value
from liftcad.sizing.weld import SeamLoads, rings

END_PLATE, HUB = "Drum end plate", "Drum hub"
SPIGOT = 4.0
_THROATS = range(3, 60)


@cache
def hub_size(seat: float) -> tuple[float, float]:
    """Outside diameter and length."""
    return round_up(1.6 * seat, 5), round_up(1.4 * seat + 6, 2)


@record
class ShaftBending:
    """The shaft between the hubs. The end plates resist its bending, once in every turn."""

    moment: float
    diameter: float
    rpm: float


@record
class DrumEnds:
    joint: FlangeJoint
    seat: float
    thickness: float
    bending: ShaftBending | None = None

    @cached_property
    def hub_centres(self) -> tuple[float, float]:
        left, right = self.joint.barrel.ends
        offset = round((self.thickness - SPIGOT) / 2)
        return left - offset, right + offset

    @cached_property
    def _annulus(self) -> dict[str, float]:
        ratio = min(0.95, hub_size(self.seat)[0] / self.joint.bolt_circle)
        return {"rho": ratio, "w": self.thickness + SPIGOT}

    @cached_property
    def _moment(self) -> float:
        if not self.bending:
            return 0.0
        left, right = self.hub_centres
        shaft = {"M": self.bending.moment, "d": self.bending.diameter, "L": right - left}
        return formulas.HUB_MOMENT(**shaft, **self._annulus)

    @cached_property
    def _toe_range(self) -> Value:
        return formulas.TOE_STRESS_RANGE(
            M_h=self._moment, D_h=hub_size(self.seat)[0], **self._annulus
        )

    def _hub_range(self, throat: float) -> Value:
        return formulas.HUB_THROAT_RANGE(
            Delta_sigma=self._toe_range, w=self.thickness + SPIGOT, a=throat
        )

    def _flange_range(self, throat: float) -> Value:
        return formulas.FLANGE_THROAT_RANGE(
            M_h=self._moment, D_f=self.joint.barrel.land_diameter, a=throat
        )

    def _fatigue(
        self, name: str, title: str, stress: Value, category: float, part: str
    ) -> list[Check]:
        if not self.bending:
            return []
        allowed = self._allowed_range(category)
        return [
            Check(
                f"drum.{name}_fatigue",
                f"Fatigue of {title}",
                stress,
                allowed,
                "N/mm²",
                formulas.FATIGUE_SOURCE,
                (part,),
            )
        ]

    def _enduring_throat(self, stress_range: Callable[[float], Value]) -> float:
        if not self.bending:
            return _THROATS[0]
        allowed = self._allowed_range(formulas.THROAT_CATEGORY)
        return next((each for each in _THROATS if stress_range(each) <= allowed), _THROATS[-1])

    def _allowed_range(self, category: float) -> Value:
        assert self.bending
        life_h = self.joint.barrel.service.life_h
        return formulas.ALLOWED_RANGE(Delta_C=category, n=self.bending.rpm, L_h=life_h)

    @cached_property
    def _loads(self) -> SeamLoads:
        barrel = self.joint.barrel
        return SeamLoads(
            shear=max(max(beam.reactions) for beam in barrel.cases.values()), torque=barrel.torque
        )

    @cached_property
    def hub_weld(self) -> Fillet:
        diameter = hub_size(self.seat)[0]
        return Fillet(
            "drum.hub_weld",
            "end plate to hub",
            (END_PLATE, HUB),
            rings(diameter, 2),
            self._loads,
            (self.thickness + SPIGOT, (diameter - self.seat) / 2),
            HUB_GRADE,
            self.joint.barrel.service,
            all_round=True,
            least_throat=self._enduring_throat(self._hub_range),
        )

    @cached_property
    def flange_weld(self) -> Fillet:
        barrel = self.joint.barrel
        return Fillet(
            "drum.flange_weld",
            "flange to tube",
            (FLANGE, TUBE),
            rings(barrel.land_diameter),
            self._loads,
            (self.joint.thickness, barrel.land_wall),
            TUBE_GRADE,
            barrel.service,
            both_sides=False,
            all_round=True,
            least_throat=self._enduring_throat(self._flange_range),
        )

    def flange_fatigue(self) -> list[Check]:
        stress = self._flange_range(self.flange_weld.throat)
        return self._fatigue(
            "flange", "the flange's weld", stress, formulas.THROAT_CATEGORY, FLANGE
        )

    def plate_checks(self) -> Iterator[Check]:
        barrel = self.joint.barrel
        needed = formulas.END_PLATE_THICKNESS(
            D_h=min(hub_size(self.seat)[0], barrel.pitch_diameter),
            D=barrel.pitch_diameter,
            F_h=formulas.THRUST_SHARE * barrel.duty.rope_force,
            S=formulas.END_PLATE_SAFETY,
            R_e=steel(PLATE_GRADE, self.thickness).yield_strength,
        )
        title = "End plate thickness against thrust"
        yield Check(
            "drum.end_plate", title, needed, self.thickness, "mm", formulas.SOURCE, (END_PLATE,)
        )
        yield from self._fatigue(
            "toe", "the end plate at its hub", self._toe_range, formulas.TOE_CATEGORY, END_PLATE
        )
        yield self.hub_weld.check
        stress = self._hub_range(self.hub_weld.throat)
        yield from self._fatigue("hub", "the hub's welds", stress, formulas.THROAT_CATEGORY, HUB)


def choose_end_plates(
    calculation: Calculation, joint: FlangeJoint, seat: float, bending: ShaftBending | None = None
) -> DrumEnds:
    sizes = plates_from(0.6 * joint.bolt.diameter + 1)
    calculation.find("drum_hub", hub_size(seat)[0])
    tried: dict[float, DrumEnds] = {}

    def checks(size: float) -> Iterator[Check]:
        return tried.setdefault(size, DrumEnds(joint, seat, size, bending)).plate_checks()

    ends = tried[calculation.choose_size("drum_end_plate_mm", sizes, checks)]
    calculation.record([ends.flange_weld.check, *ends.flange_fatigue()])
    return ends
