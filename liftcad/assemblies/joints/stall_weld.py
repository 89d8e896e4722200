"""A fillet weld that also takes the load that stalls a cylinder."""

from dataclasses import replace
from typing import NamedTuple

from liftcad.assemblies.builder import Group, Node
from liftcad.assemblies.joints.welded import Fillet
from liftcad.geometry.placement import Vec
from liftcad.sizing.check import Check
from liftcad.sizing.stall import at_stall, stalled_check
from liftcad.sizing.weld import SeamLoads


class StallWeld(NamedTuple):
    """One seam under both loads, with the throat that the worse of them needs."""

    rated: Fillet
    stalled: Fillet | None = None

    @property
    def checks(self) -> list[Check]:
        return [self.rated.check, *([stalled_check(self.stalled.check)] if self.stalled else [])]

    def join(self, group: Group, first: Node, second: Node, at: Vec) -> None:
        self.rated.join(group, first, second, at)


def with_stall(rated: Fillet, loads: SeamLoads) -> StallWeld:
    stalled = replace(rated, loads=loads, service=at_stall(rated.service))
    throat = max(rated.throat, stalled.throat)
    return StallWeld(*(replace(each, least_throat=throat) for each in (rated, stalled)))
