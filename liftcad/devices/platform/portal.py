"""Two posts that stand rigidly on the ends of a beam, with a pinned tie between their tops.

Forces, moments and movements count positive from post 0 toward post 1. The beam rests on a
support under each post. The tie is the one redundant, found by the force method.
"""

from liftcad.catalog.materials import STEEL
from liftcad.memo import cached_property, record

Push = tuple[int, float, float]
"""A horizontal force: the post, the height on it, and the force."""


@record
class Portal:
    """`foot_moment` acts on the beam under post 0, as from an overhang."""

    span: float
    height: float
    post_inertia: float
    beam_inertia: float
    pushes: tuple[Push, ...]
    foot_moment: float = 0.0

    def _beam_moments(self, pushes: tuple[Push, ...]) -> tuple[float, float]:
        moments = [self.foot_moment, 0.0]
        for post, level, force in pushes:
            moments[post] += force * level
        return moments[0], moments[1]

    def _sway(self, pushes: tuple[Push, ...], post: int, level: float) -> float:
        moments = self._beam_moments(pushes)
        turn = self.span * (2 * moments[post] - moments[1 - post]) / (6 * self.beam_inertia)
        bending = 0.0
        for pushed, other, force in pushes:
            if pushed == post:
                low, high = (level, other) if level < other else (other, level)
                bending += force * low * low * (3 * high - low)
        return (turn * level + bending / (6 * self.post_inertia)) / STEEL.modulus

    @cached_property
    def tie(self) -> float:
        """Its tension."""
        top = self.height
        spread = self._sway(self.pushes, 1, top) - self._sway(self.pushes, 0, top)
        give = 2 * top**3 / (3 * self.post_inertia) + top**2 * self.span / self.beam_inertia
        return spread * STEEL.modulus / give

    @cached_property
    def _tied(self) -> tuple[Push, ...]:
        return (*self.pushes, (0, self.height, self.tie), (1, self.height, -self.tie))

    def sway(self, post: int, level: float) -> float:
        return self._sway(self._tied, post, level)

    def post_moment(self, post: int, level: float) -> float:
        above = ((z, force) for each, z, force in self._tied if each == post and z > level)
        return sum(force * (z - level) for z, force in above)

    @property
    def greatest_post_moment(self) -> float:
        places = [(0, 0.0), (1, 0.0), *((post, level) for post, level, _ in self.pushes)]
        return max(abs(self.post_moment(*place)) for place in places)

    @property
    def greatest_post_shear(self) -> float:
        places = ((post, level) for post, level, _ in self._tied)
        return max(
            abs(sum(force for each, z, force in self._tied if each == post and z >= level))
            for post, level in places
        )

    @cached_property
    def beam_moments(self) -> tuple[float, float]:
        """At its two ends."""
        return self._beam_moments(self._tied)

    @property
    def reaction(self) -> float:
        """Upward under post 1, and as much downward under post 0."""
        return sum(self.beam_moments) / self.span
