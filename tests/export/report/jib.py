"""A small product made by hand: a swinging jib with a trolley on it, and a rope that follows."""

from dataclasses import dataclass

from liftcad.calculation.check import Check, Choice, Curve, Plot
from liftcad.calculation.formula import Formula
from liftcad.clearance.findings import Clearance, Finding, Gap, Located
from liftcad.geometry.outline import rectangle
from liftcad.geometry.placement import ORIGIN, Z, at, rotate
from liftcad.model.motion import Motion, Slide, Spin, Swing
from liftcad.model.part import Part
from liftcad.model.product import Hazard, Product, SupportLoad, bind_checks
from liftcad.model.requirements import Keys, Requirements, key
from liftcad.model.rope import Lay, Line, Rope
from liftcad.model.shapes import Plate
from liftcad.model.tree import Assembly, Instance

AWKWARD_NAME = r"Užnica <b>#1</b> $x$ \P %%c"
FORCE = Formula("Weight", "F = m*g", "N", m="mass, kg", g="gravity, m/s²")
STRESS = Formula(
    "Bending stress", "sigma_b = F*l/W", "N/mm²", F="load, N", l="arm, mm", W="modulus, mm³"
)
SHEAR = Formula("Shear stress", "tau = F/A", "N/mm²", F="load, N", A="area, mm²")


class Factors(Keys):
    safety: float = key("Safety against yield", 1, 5, 1.5)


class JibRequirements(Requirements):
    kind = "jib"
    capacity_kg: float = key("Safe working load", 1, 9000, 1000)
    factors: Factors = Factors()


@dataclass(frozen=True)
class MastToTrolley:
    motions = ("slew", "reach")

    def lay(self, pose):
        trolley = rotate((500 + 1000 * pose["reach"], 0, 700), Z, 90 * pose["slew"])
        return Lay((Line((0, 0, 1500), trolley),), ())


def block(name, x, y, z, **options):
    return Part(name, "S235JR", Plate(rectangle(-x / 2, -y / 2, x / 2, y / 2), z), **options)


def jib(**keys):
    requirements = JibRequirements(**keys)
    trolley = block("Trolley", 300, 300, 200, finish="safety")
    fan = block("Fan", 400, 60, 30, finish="drive", designation="=F 400", verified=False)
    washer = block("Washer", 10, 10, 1.3, designation="M4", table=(("Hardness", "200 HV"),))
    rope = Part("Rope", "Steel", Rope(20, 2000, MastToTrolley()), "rope", "20 mm", "", 3.0)
    arm = Assembly(
        "Jib",
        (
            Instance(block("Arm", 2000, 200, 100), at(800, 0, 400)),
            Instance(trolley, at(500, 0, 500), Slide("reach", (1000, 0, 0))),
            Instance(fan, at(0, 0, 500), Spin("reach", ORIGIN, Z, 2.25)),
        ),
    )
    children = (
        Instance(block("Base", 600, 600, 400)),
        Instance(arm, mover=Swing("slew", ORIGIN, Z, 90)),
        Instance(rope),
        *(Instance(washer, at(250, y, 400)) for y in (-250, 0, 250)),
    )
    force = FORCE(m=requirements.capacity_kg, g=9.81)
    limit = 235 / requirements.factors.safety
    stress, shear = STRESS(F=force, l=1500, W=1e6 / 3), SHEAR(F=force, A=20000)
    moment = Curve("Full reach", ((0, -force * 1.5e-3), (1500, 0)))
    root = Assembly("Jib crane", children)
    checks = (
        Check("jib.shear", "Arm in shear", shear, 90, "N/mm²", "Beam theory", ("Arm",)),
        Check("jib.bending", "Arm in bending", stress, limit, "N/mm²", "Beam theory", ("Arm",)),
    )
    return Product(
        requirements,
        root,
        checks=bind_checks(checks, root),
        choices=(
            Choice(
                "arm_depth_mm", 100, False, 90, Check("jib.bending", "Arm in bending", 6, 5, "", "")
            ),
        ),
        values={"load_n": force},
        groups={"jib": "Jib and trolley"},
        motions=(Motion("slew", "Slew", 0, 90, "°"), Motion("reach", "Reach", 500, 1500, "mm")),
        technical_data=(("Reach", "1500 mm"),),
        supports=(SupportLoad("Mast foot", ORIGIN, 24340, -1250, 980),),
        plots=(Plot("jib", "Moment along the arm", "Position, mm", "Moment, kNm", (moment,)),),
        assumptions=("It works indoors.",),
        not_checked=("The slewing ring.",),
        hazards=(Hazard("Trolley runs off", "Falling load", "End stops", "Inspect them"),),
        warnings=("The arm is heavy.",),
    )


def collision():
    base, fan = Located("LC-001", "Base", (0,)), Located("LC-B01", "Fan", (1, 2))
    pose = (("slew", 0.5), ("reach", 0.25))
    finding = Finding("overlap", base, fan, pose, (0, 0, 450), 0.8, 0.1)
    return Clearance((finding,), (Gap(base, fan, pose, ORIGIN, 7.5),), 2.0, 8, 3, 40)
