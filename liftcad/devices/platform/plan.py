"""Where things lie, seen from above and from the side.

x = y = 0 is the column's axis. The four posts stand at (±post_x, ±post_y), their flanges facing
along y. Each rope runs in a plane x = ±rope_x, with its falls at y = ±fall_y. The drive is at -y.
"""

from liftcad.catalog.ropes import WireRope
from liftcad.catalog.sections import Section
from liftcad.catalog.series import plate_of, round_up
from liftcad.elements.wheel.mount import WheelMount
from liftcad.memo import record

POST = "Post"
SHIM = 4.0
FLANGE_RAIL = 10.0
"""The thickness of the rails that lie on the posts' flanges."""
ROOM = 10.0
"""Between parts that pass each other."""
_SWITCH_DEPTH = 60.0


def guard_gap(rope: WireRope) -> float:
    """Too narrow for the rope to leave its groove."""
    return max(2.5, 0.4 * rope.diameter)


def core_of(column: Section) -> float:
    """Half the collar's width round the column."""
    return round_up(0.6 * column.width + 5, 5)


def pad_of(mount: WheelMount) -> float:
    return plate_of(max(1.4 * mount.bolt.diameter, 1.2 * mount.cheek))


def wheel_reach(mount: WheelMount) -> float:
    """From the collar's edge to the rail."""
    return pad_of(mount) + SHIM + mount.height


@record
class Plan:
    """`rail` is the thickness of the rails that span the posts' flanges."""

    column: Section
    post: Section
    mount: WheelMount
    rail: float
    rope_x: float
    fall_y: float
    post_x: float
    post_y: float

    @property
    def core(self) -> float:
        return core_of(self.column)

    @property
    def pad(self) -> float:
        return pad_of(self.mount)

    @property
    def pad_backs(self) -> tuple[float, float]:
        """Of the wheels that push along x, and along y."""
        reach, post = wheel_reach(self.mount), self.post
        return (
            self.post_x - post.width / 2 - self.rail - reach,
            self.post_y - post.height / 2 - FLANGE_RAIL - reach,
        )

    @property
    def collar_tips(self) -> tuple[float, float]:
        half = self.mount.plan[0] / 2
        return self.post_x + max(half, self.post.width / 2) + ROOM, self.post_y + half + ROOM / 2

    @property
    def cam_reach(self) -> float:
        """Toward the rear posts, leaving room for a switch."""
        return self.post_y - self.post.height / 2 - _SWITCH_DEPTH


@record
class Levels:
    """Heights above the top of the base's beams. The rows and the deck are at their lowest."""

    lower_row: float
    upper_row: float
    stop: float
    """The face of the upper buffers."""
    equaliser: float
    deflector: float
    posts: float
    top_frame: float
    """The underside of its channels."""
    deck: float
    drum: float
