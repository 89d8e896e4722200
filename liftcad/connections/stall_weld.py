"""A fillet weld that also takes exceptional loads: a stall, an emergency stop, or both."""

from dataclasses import replace
from typing import NamedTuple

from liftcad.calculation.check import Check
from liftcad.connections.welded import Fillet
from liftcad.geometry.placement import Vec
from liftcad.model.builder import Group, Node
from liftcad.standards.exceptional import exceptional, stalled_check, stopped_check
from liftcad.standards.weld import SeamLoads


class StallWeld(NamedTuple):
    """One seam under each load, with the throat that the worst of them needs."""

    rated: Fillet
    stalled: Fillet | None = None
    stopped: Fillet | None = None

    @property
    def checks(self) -> list[Check]:
        twins = ((stalled_check, self.stalled), (stopped_check, self.stopped))
        return [self.rated.check, *(mark(weld.check) for mark, weld in twins if weld)]

    def join(self, group: Group, first: Node, second: Node, at: Vec) -> None:
        self.rated.join(group, first, second, at)


def with_stall(
    rated: Fillet, stalled: SeamLoads | None, stopped: SeamLoads | None = None
) -> StallWeld:
    service = exceptional(rated.service)
    twins = [
        replace(rated, loads=loads, service=service) if loads else None
        for loads in (stalled, stopped)
    ]
    throat = max(each.throat for each in (rated, *twins) if each)
    return StallWeld(
        replace(rated, least_throat=throat),
        *(replace(each, least_throat=throat) if each else None for each in twins),
    )
