"""What the views ask of one solid. The answers are cached, so an unchanged part is not read."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from liftcad.cache.results import cached
from liftcad.drawing.assemblies.kernel import bounds_of, cut_faces, truth_of
from liftcad.drawing.assemblies.shot import Bounds, joined
from liftcad.drawing.assemblies.wires import Surfaces, Wires
from liftcad.drawing.sheet.regions import Region
from liftcad.geometry.placement import HERE, ORIGIN, Placement, add, tidy
from liftcad.model.rope import Pose, Rope
from liftcad.model.shapes import Shape
from liftcad.solids import solid

Answer = TypeVar("Answer")


class Specimen(NamedTuple):
    """A solid without its helical grooves. Only a rope has a `pose`."""

    shape: Shape | Rope
    pose: tuple[tuple[str, float], ...]

    @staticmethod
    def of(shape: Shape | Rope, pose: Pose) -> "Specimen":
        return Specimen(shape, tuple(pose.items()) if isinstance(shape, Rope) else ())

    def truth(self) -> tuple[Wires, Surfaces]:
        return self._answer(truth_of)

    def bounds(self, at: Placement) -> Bounds:
        if all(max(map(abs, axis)) > 1 - 1e-14 for axis in at[1:]):
            one, other = map(at.point, self._answer(bounds_of, HERE))
            return joined([(one, one), (other, other)])
        turned = Placement(ORIGIN, *(tidy(axis, 12) for axis in at[1:]))
        low, high = self._answer(bounds_of, turned)
        return add(low, at.origin), add(high, at.origin)

    def cut_faces(self, plane: Placement) -> Region:
        return self._answer(cut_faces, self.bounds(HERE), plane)

    def _answer(self, question: Callable[..., Answer], *arguments: object) -> Answer:
        answer: Answer = _answer(self, question, arguments)  # type: ignore[assignment]
        return answer


@lru_cache(maxsize=8192)
def _answer(of: Specimen, question: Callable[..., object], arguments: tuple[object, ...]) -> object:
    def ask() -> object:
        return question(solid(of.shape, dict(of.pose), plain=True), *arguments)

    return cached((question, of, arguments), ask)
