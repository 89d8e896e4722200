"""Loads what a build's workers need, once for all of them."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

from liftcad.cache.results import BuildCache, activate
from liftcad.files.scratch import work_in

_ALWAYS = ("solids", "clearance")
_BY_OUTPUT = {"step": ("export.step", "export.glb"), "drawings": ("drawing",)}
_VTK_PARTS = (
    "CommonDataModel",
    "FiltersCore",
    "FiltersExtraction",
    "RenderingCore",
    "IOExport",
    "IOXML",
)
_NEVER_CALLED = ("casadi", "vtk", *(f"vtkmodules.vtk{each}" for each in _VTK_PARTS))


def prepare_worker(wanted: frozenset[str], build_cache: BuildCache, scratch: Path) -> None:
    activate(build_cache)
    work_in(scratch)
    _load_kernel()
    for name in (*_ALWAYS, *(name for each in sorted(wanted) for name in _BY_OUTPUT.get(each, ()))):
        module = import_module(f"liftcad.{name}")
        for inner in pkgutil.walk_packages(getattr(module, "__path__", []), f"{module.__name__}."):
            import_module(inner.name)


def _load_kernel() -> None:
    """With stand-ins for CadQuery's viewer and solver, which take a third of the time to load."""
    sys.modules.update({name: _StandIn(name) for name in _NEVER_CALLED})
    try:
        from cadquery.occ_impl.shapes import setThreads
    finally:
        for name in _NEVER_CALLED:
            del sys.modules[name]
    setThreads(1)  # each core has a worker already


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> type:
        if name.startswith("__"):
            raise AttributeError(name)
        return type(name, (), {})
