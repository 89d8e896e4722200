"""Loads what a build's workers need, once for all of them."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

from liftcad.cache.shelf import Shelf, use
from liftcad.export.scratch import work_in

_ALWAYS = ("solids", "clearance")
_BY_OUTPUT = {"step": ("export.step", "export.glb"), "drawings": ("drawing",)}


def prepare_worker(wanted: frozenset[str], shelf: Shelf, scratch: Path) -> None:
    use(shelf)
    work_in(scratch)
    _load_kernel()
    for name in (*_ALWAYS, *(name for each in sorted(wanted) for name in _BY_OUTPUT.get(each, ()))):
        module = import_module(f"liftcad.{name}")
        for inner in pkgutil.walk_packages(getattr(module, "__path__", []), f"{module.__name__}."):
            import_module(inner.name)


def _load_kernel() -> None:
    # The kernel's bridge to VTK imports all of `vtk` and uses none of it: a fifth of the time.
    sys.modules["vtk"] = ModuleType("vtk")
    try:
        from cadquery.occ_impl.shapes import setThreads
    finally:
        del sys.modules["vtk"]
    setThreads(1)  # each core has a worker already
