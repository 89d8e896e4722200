"""Named motions, and how sub-assemblies follow them. Vectors are in the parent's axes."""

from dataclasses import dataclass

from liftcad.geometry.placement import HERE, Placement, Vec, scale, turned_about
from liftcad.parts.rope import Pose


@dataclass(frozen=True)
class Motion:
    """It runs from `start` to `end`, in `unit`, as its fraction goes from 0 to 1."""

    name: str
    title: str
    start: float
    end: float
    unit: str
    default: float = 0.0


@dataclass(frozen=True)
class Slide:
    motion: str
    travel: Vec

    def displacement(self, pose: Pose) -> Placement:
        return Placement(scale(self.travel, pose[self.motion]))


@dataclass(frozen=True)
class Swing:
    motion: str
    point: Vec
    axis: Vec
    angle_deg: float

    def displacement(self, pose: Pose) -> Placement:
        return turned_about(self.point, self.axis, self.angle_deg * pose[self.motion])


@dataclass(frozen=True)
class Spin:
    """Whole revolutions, as of a drum or a sheave.

    Models show such a part at rest, because the rings and hollow shafts that turn with it lie
    inside one-piece bought envelopes. The clearance check sweeps its full revolution.
    """

    motion: str
    point: Vec
    axis: Vec
    turns: float

    def displacement(self, pose: Pose) -> Placement:
        return HERE


Mover = Slide | Swing | Spin
