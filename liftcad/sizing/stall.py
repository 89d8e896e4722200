"""The exceptional load that stalls a cylinder at its relief valve: FEM 1.001, load case III.

It gets no factors, and may stress a part up to its yield strength over 1.1.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from liftcad.sizing.check import Check
from liftcad.sizing.factors import Service

FEM = "FEM 1.001"
_SAFETY = 1.1


def at_stall(service: Service) -> Service:
    plain = replace(service.duty, amplifying=1.0)
    return replace(service, duty=plain, dynamic_factor=1.0, structure_safety=_SAFETY)


def stalled_check(check: Check) -> Check:
    """Tells a check that was made with that load from its twin with the rated load."""
    return check._replace(
        id=f"{check.id}_stalled",
        title=f"{check.title}, at a stall",
        source=f"{check.source.removesuffix(', load case I')}, load case III",
    )


def stalled_checks(checks: Iterable[Check]) -> Iterator[Check]:
    return map(stalled_check, checks)
