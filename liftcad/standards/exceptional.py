"""Exceptional loads, after FEM 1.001, load case III: a stall, an emergency stop or a storm.

A stall is the load that opens a cylinder's relief valve. In an emergency stop the slewing brake
closes at full speed. These loads get no factors, and the allowed stress is R_e/1.1.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from liftcad.calculation.check import Check
from liftcad.standards.service import Service

FEM = "FEM 1.001"
EXCEPTIONAL_SAFETY = 1.1
STALLED_BUCKLING_SAFETY = 1.85


@lru_cache(maxsize=16)
def exceptional(service: Service) -> Service:
    plain = replace(service.duty, amplifying=1.0)
    return replace(service, duty=plain, dynamic_factor=1.0, structure_safety=EXCEPTIONAL_SAFETY)


def at_full_force(service: Service) -> Service:
    """Return the service without a dynamic factor, for a force that a relief valve caps."""
    return replace(service, dynamic_factor=1.0)


def _in_case_iii(check: Check, suffix: str, when: str) -> Check:
    """Return a copy of a check whose id, title and source name the exceptional load."""
    return check._replace(
        id=f"{check.id}_{suffix}",
        title=f"{check.title}, {when}",
        source=f"{check.source.removesuffix(', load case I')}, load case III",
    )


def stalled_check(check: Check) -> Check:
    return _in_case_iii(check, "stalled", "at a stall")


def stopped_check(check: Check) -> Check:
    return _in_case_iii(check, "stopped", "in an emergency stop")


def stalled_checks(checks: Iterable[Check]) -> Iterator[Check]:
    return map(stalled_check, checks)
