"""Two lugs on a pad under a hollow section. The pad takes their load across to the webs."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liftcad.assemblies.builder import Group, Piece
from liftcad.assemblies.elements.members import grade_of
from liftcad.assemblies.joints.bushed import Hinge
from liftcad.assemblies.joints.pinned import BORE_FIT, PLATE_GRADE
from liftcad.assemblies.joints.stall_weld import StallWeld, with_stall
from liftcad.assemblies.joints.welded import Fillet
from liftcad.assemblies.tree import Callout
from liftcad.catalog.sections import Section
from liftcad.catalog.series import PLATES, round_down, round_up
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import Placement, X, Y, Z, neg, place
from liftcad.parts.belts import taut
from liftcad.parts.part import Part
from liftcad.parts.shapes import Plate
from liftcad.sizing.calculation import Calculation
from liftcad.sizing.check import Check
from liftcad.sizing.factors import Service
from liftcad.sizing.formula import Formula, Value
from liftcad.sizing.slewing import STRIP_STRESS
from liftcad.sizing.stall import at_stall, stalled_check
from liftcad.sizing.weld import SeamLoads, parallel_runs

_TOE, _CLEAR = 15.0, 8.0

PEAK_LINE_LOAD = Formula(
    "Load along one lug, at its harder-pressed end",
    "q = N/l + 6*V*h/l**2",
    "N/mm",
    N="force square to the member, N",
    V="force along the member, N",
    h="distance of the pin, mm",
    l="length, mm",
)
WEB_STRESS = Formula(
    "Stress in the web over the pad",
    "sigma = k*q/t",
    "N/mm²",
    k="factor on the loads",
    q="load along the web, N/mm",
    t="wall, mm",
)


@dataclass(frozen=True)
class PadEye:
    """`height` runs from the pad's face to the pin. The forces are on the harder-worked lug.

    `stalled` gives both forces with a load that stalls a cylinder, if that is a case of its own.
    """

    hinge: Hinge
    name: str
    member: str
    section: Section
    height: float
    across: float
    along: float
    service: Service
    length: float = 0.0
    pad: float = 0.0
    stalled: tuple[float, float] | None = None

    @property
    def lug_name(self) -> str:
        return f"{self.name} lug"

    @property
    def pad_name(self) -> str:
        return f"{self.name} pad"

    @property
    def drop(self) -> float:
        """Of the pin, under the member's axis."""
        return self.section.height / 2 + self.pad + self.height

    @property
    def pad_length(self) -> float:
        return self.length + 2 * _TOE

    @property
    def pad_width(self) -> float:
        """On the flat of the flange, or else wide enough to be welded from above."""
        flat = round_down(self.section.width - 2 * self.section.radius)
        needed = self.hinge.inside + 2 * self.hinge.plate + 2 * _TOE
        return flat if needed <= flat else round_up(max(needed, self.section.width + 2 * _TOE), 5)

    def reach(self, slope: float, radius: float) -> float:
        """How far from the pin a round body must end, that lies at `slope` to the member."""
        half, rise, eye = self.length / 2, self.height - _TOE, self.hinge.eye
        edge = math.atan2(rise, half) + math.asin(eye / math.hypot(half, rise))
        past_edge = (eye + _CLEAR + radius * abs(math.cos(edge + slope))) / math.sin(edge + slope)
        return min(past_edge, (half + _CLEAR + radius * math.sin(slope)) / math.cos(slope))

    def _line_load(self, height: float, length: float) -> Value:
        return PEAK_LINE_LOAD(N=self.across, V=self.along, h=height, l=length)

    @cached_property
    def _at_stall(self) -> "PadEye | None":
        if not self.stalled:
            return None
        across, along = self.stalled
        service = at_stall(self.service)
        return replace(self, across=across, along=along, service=service, stalled=None)

    def _weld(self, fillet: Callable[["PadEye"], Fillet]) -> StallWeld:
        rated, twin = fillet(self), self._at_stall
        return with_stall(rated, fillet(twin).loads) if twin else StallWeld(rated)

    @cached_property
    def lug_weld(self) -> StallWeld:
        return self._weld(PadEye._lug_fillet)

    @cached_property
    def pad_weld(self) -> StallWeld:
        return self._weld(PadEye._pad_fillet)

    def _lug_fillet(self) -> Fillet:
        plate = self.hinge.plate
        return Fillet(
            f"{self.hinge.id}_lug_weld",
            f"{self.lug_name} to its pad".lower(),
            (self.lug_name, self.pad_name),
            parallel_runs(self.length, plate),
            SeamLoads(self.across, self.along, self.along * self.height),
            (plate, self.pad),
            PLATE_GRADE,
            self.service,
        )

    def _pad_fillet(self) -> Fillet:
        """A run along each edge. Its ends are left open, so that no weld crosses the flange."""
        moment = 2 * self.along * (self.height + self.pad)
        return Fillet(
            f"{self.hinge.id}_pad_weld",
            f"{self.pad_name} to {self.member}".lower(),
            (self.pad_name, self.member),
            parallel_runs(self.pad_length, self.pad_width),
            SeamLoads(2 * self.across, 2 * self.along, moment),
            (self.pad, self.section.flange),
            grade_of(self.section),
            self.service,
        )

    def _pad_check(self) -> Check:
        hinge, section = self.hinge, self.section
        offset = abs(section.width - section.web - hinge.inside - hinge.plate) / 2
        stress = STRIP_STRESS(
            k=self.service.load_factor,
            q=self._line_load(self.height, self.length),
            e=offset + hinge.plate / 4,
            t=self.pad,
        )
        title, allowed = f"{self.pad_name}: bending", self.service.allowed(PLATE_GRADE, self.pad)
        parts = (self.pad_name,)
        return Check(f"{hinge.id}_pad", title, stress, allowed, "N/mm²", "FEM 1.001", parts)

    def _web_check(self) -> Check:
        load = self._line_load(self.height + self.pad, self.pad_length)
        return Check(
            f"{self.hinge.id}_web",
            f"{self.member}: webs over the {self.pad_name.lower()}",
            WEB_STRESS(k=self.service.load_factor, q=load, t=self.section.web),
            self.service.allowed(grade_of(self.section), self.section.web) / 2,
            "N/mm²",
            "FEM 1.001; half is left for the member's own bending",
            (self.member,),
        )

    def _in_both_cases(self, check: Callable[["PadEye"], Check]) -> Iterator[Check]:
        yield check(self)
        if self._at_stall:
            yield stalled_check(check(self._at_stall))

    def pad_checks(self) -> Iterator[Check]:
        return self._in_both_cases(PadEye._pad_check)

    def checks(self) -> Iterator[Check]:
        yield from self.pad_weld.checks
        yield from self.lug_weld.checks
        yield from self.pad_checks()
        yield from self._in_both_cases(PadEye._web_check)

    def weld_on(self, group: Group, member: Piece, above: Placement) -> tuple[Piece, Piece]:
        """`above` is on the member's axis, over the pin. Returns the lugs at -y and +y."""
        hinge, half, face = self.hinge, self.length / 2, -self.section.height / 2
        half_pad = (self.pad_length / 2, self.pad_width / 2)
        shape = Plate(rectangle(-half_pad[0], -half_pad[1], *half_pad, 10), self.pad)
        pad = group.add(
            Part(self.pad_name, PLATE_GRADE, shape), above @ place((0, 0, face - self.pad), X, Y)
        )
        edge = min(self.pad_width, self.section.width) / 2
        self.pad_weld.join(group, pad, member, above.point((0, -edge, face)))
        corners = [(side * half, y, 0.0) for side in (-1, 1) for y in (0.0, _TOE)]
        blank = Plate(taut(*corners, (0, self.height, hinge.eye)), hinge.plate)
        lugs = []
        for y in (-hinge.inside / 2 - hinge.plate, hinge.inside / 2):
            root = (0, y, face - self.pad)
            lug = group.add(Part(self.lug_name, PLATE_GRADE, blank), above @ place(root, X, neg(Z)))
            self.lug_weld.join(group, lug, pad, above.point(root))
            lugs.append(lug)
        text = f"Bore Ø{hinge.pin:g} {BORE_FIT} in line, square to the boom"
        group.machining.append(Callout(text, above.point((0, -hinge.inside / 2, -self.drop))))
        return lugs[0], lugs[1]


def choose_pad_eye(calculation: Calculation, key: str, bare: PadEye) -> PadEye:
    """The shortest lugs that serve, on the thinnest pad. `key` begins the choices' names."""
    pinned = calculation.pinned(f"{key}_pad_mm", 0.0)

    def with_length(length: float) -> PadEye:
        least = max(bare.section.flange, 0.6 * bare.hinge.plate)
        for pad in [pinned] if pinned else [each for each in PLATES if each >= least]:
            eye = replace(bare, length=length, pad=pad)
            if all(each.ok for each in eye.pad_checks()):
                break
        return eye

    lengths = [round_up(share * bare.hinge.eye, 10) for share in (3, 3.5, 4, 5, 6, 7, 8, 10)]
    length = calculation.choose_size(
        f"{key}_lug_length_mm", lengths, lambda each: with_length(each).checks()
    )
    eye = with_length(length)
    calculation.choose_size(f"{key}_pad_mm", [eye.pad], lambda _: ())
    return eye
