"""The hook's sag, and the moments in mast ties and rear frame, against finite-element frames."""

import math
from itertools import count, pairwise

from Pynite import FEModel3D

from liftcad.catalog.sections import sections
from liftcad.devices.mobile_lifter.device import lay_out


class Frame:
    """A PyNite model that takes points in the lifter's axes. PyNite's own y is up."""

    def __init__(self, hot_modulus):
        self.model, self.nodes, self.names = FEModel3D(), {}, map(str, count())
        self.model.add_material("steel", 210e3, 81e3, 0.3, 0)
        self.model.add_material("hot", hot_modulus, 81e3, 0.3, 0)

    def node(self, x, y, z):
        if (x, y, z) not in self.nodes:
            self.nodes[x, y, z] = self.model.add_node(next(self.names), x, z, y)
        return self.nodes[x, y, z]

    def bar(self, section, *points, material="steel"):
        """Add members through the points. They are rigid if `section` is None."""
        figures = (1e6, 1e11, 1e11, 1e11)
        if section:
            twist = (
                section.torsion_constant
                if section.inner
                else section.torsion_modulus * section.flange
            )
            figures = (section.area, section.weak_inertia, section.inertia, twist)
        name = self.model.add_section(next(self.names), *figures)
        for start, end in pairwise(points):
            self.model.add_member(
                next(self.names), self.node(*start), self.node(*end), material, name
            )

    def spring(self, start, end, stiffness):
        self.model.add_spring(next(self.names), self.node(*start), self.node(*end), stiffness)


def hook_sag(sizes):
    """Return the hook's sag in a finite-element frame of the raised lifter."""
    carriage, mast, base, lift = sizes.carriage, sizes.mast, sizes.base, sizes.lift
    stance = base.stance
    requirements = sizes.conditions.requirements
    frame = Frame(sizes.conditions.jib_service.modulus)
    z = carriage.lowest_z + requirements.stroke
    post = carriage.post_y
    guide = mast.back_y
    floor = base.level
    upper, lower, seat = (
        z + each for each in (carriage.upper_wheel_z, carriage.lower_wheel_z, carriage.seat_z)
    )
    hook, screw, rear = (requirements.reach_mm, 0, z), lift.screw_x, base.rear.arm.section
    frame.bar(carriage.jib.section, (0, 0, z), hook, material="hot")
    for s in (-1, 1):
        y, cheek = s * post, s * carriage.jib.section.width / 2
        frame.bar(None, (0, 0, z), (0, cheek, z))
        frame.bar(carriage.beam, (0, cheek, z), (0, y, z))
        frame.bar(carriage.post, *((0, y, level) for level in (lower, seat, z, upper)))
        frame.bar(sections("SHS")["SHS 50x50x4"], (0, 0, lower), (0, y, lower))
        for level in (lower, upper):
            wheel = (20, s * guide, level)
            frame.bar(None, (0, y, level), wheel)
            frame.spring(wheel, (0, s * guide, level), 1e8)
        frame.bar(None, (0, y, seat), (screw, y, seat))
        stiffness = 210e3 * math.pi * lift.screw.thread.core**2 / 4 / (seat - lift.deck_z)
        frame.spring((screw, y, seat), (screw, y, floor), stiffness)
        frame.bar(None, (0, s * guide, floor), (0, s * guide, base.top))
        frame.bar(mast.guide, *((0, s * guide, level) for level in (base.top, lower, upper)))
        front = (stance.front_x, s * stance.front_y, floor)
        castor = (stance.rear_x, s * stance.castor_y, floor)
        frame.bar(base.beam, *((0, s * each, floor) for each in (0, post, guide, stance.front_y)))
        frame.bar(base.leg.arm.section, (0, front[1], floor), front)
        frame.bar(rear, (0, y, floor), (screw, y, floor), (stance.rear_x, y, floor))
        frame.bar(rear, (stance.rear_x, 0, floor), (stance.rear_x, y, floor), castor)
        frame.model.def_support(frame.node(*front), support_DY=True)
        frame.model.def_support(frame.node(*castor), support_DX=True, support_DY=True)
    for point in ((0, 0, z), (0, 0, lower), (0, 0, floor)):  # on the plane of symmetry
        frame.model.def_support(frame.node(*point), support_DZ=True)
    frame.model.add_node_load(frame.node(*hook), "FY", -sizes.conditions.load)
    frame.model.analyze_linear(check_stability=False)
    return -frame.model.nodes[frame.node(*hook)].DY["Combo 1"]


def test_the_hooks_sag(requirements, sizes, hardest):
    small = lay_out(
        requirements(capacity_kg=100, reach_mm=800, lift_height_mm=2000, stroke_mm=None)
    )
    for each in (sizes, hardest[1], small[1]):
        assert 0.9 < each.mast.hook_sag / hook_sag(each) < 1.15


def test_the_rear_frame_on_one_castor(sizes):
    arm, stance, y, frame = sizes.base.rear.arm, sizes.base.stance, sizes.lift.screw_y, Frame(210e3)
    used, model = arm.loads[1], frame.model
    castor = (stance.rear_x, stance.castor_y + stance.trail, 0)
    for s in (-1, 1):
        frame.bar(arm.section, (0, s * y, 0), (stance.rear_x, s * y, 0))
        model.def_support(frame.node(0, s * y, 0), *[True] * 6)
    members = list(model.members.values())
    frame.bar(arm.section, (stance.rear_x, -y, 0), (stance.rear_x, y, 0), castor)
    force = used.force - stance.drive_load / 2
    model.add_node_load(frame.node(*castor), "FY", force)
    model.analyze_linear(check_stability=False)
    assert 0.7 < max(abs(each.moment("Mz", 0)) for each in members) / (force * arm.length) < 1
    assert 0.5 < max(abs(each.torque(0)) for each in members) / used.torque < 1


def test_the_ties_moments(sizes, lifter):
    """The mast is a ladder of three bays, whose guides the wheels twist at the middle rung."""
    ties, carriage, frame = sizes.mast.ties, sizes.carriage, Frame(210e3)
    levels, force, model = (0, 900, 1800, 2700), carriage.wheel_force, frame.model
    for s in (-1, 1):
        frame.bar(ties.guide, *((0, s * ties.y, z) for z in levels))
        model.def_support(frame.node(0, s * ties.y, 0), *[True] * 6)
        for z in levels[1:]:
            frame.bar(ties.arm, (0, s * ties.y, z), (ties.x, s * ties.y, z))
        # UPN 180: the wheel bears 39 from the web's middle, and the shear centre is 24 behind it.
        wheel = (84.5, s * (ties.y - 63), 1800)
        frame.bar(None, (0, s * ties.y, 1800), wheel)
        model.add_node_load(frame.node(*wheel), "FX", force, "wheels")
        model.add_node_load(frame.node(*wheel), "FZ", s * 0.08 * force, "wheels")
        side = sizes.conditions.horizontal_g * carriage.weight / 2
        model.add_node_load(frame.node(0, s * ties.y, 2700), "FZ", side, "side")
    rungs = []
    for z in levels[1:]:
        frame.bar(ties.tie, *((ties.x, s * ties.y, z) for s in (-1, 1)))
        rungs.append(list(model.members.values())[-1])
    for case in ("wheels", "side"):
        model.add_load_combo(case, {case: 1})
    model.analyze_linear(check_stability=False)
    used = next(each for each in lifter.checks if each.id == "mast.tie_joint").demand.inputs
    for symbol, axis, case in (("M_z", "My", "wheels"), ("M_x", "Mz", "side")):
        found = max(abs(rung.moment(axis, 0, case)) for rung in rungs)
        assert 0.4 < found / used[symbol] < 1
