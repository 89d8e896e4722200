"""Puts a finished build in its folder: whole or not at all, and never over a user's files."""

import ctypes
import io
import json
import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from pathlib import Path, PurePosixPath

from liftcad.errors import InputError
from liftcad.files.locks import locked
from liftcad.files.saving import save, writing

MANIFEST = ".liftcad-files.json"
"""Lists what the last build wrote, which is all that the next may replace or remove."""
LAST = "result.json"  # written last and removed first, so it marks a complete build
WORK = ".liftcad-work"  # inside a folder whose files are replaced one by one
MOST_CARRIED = 2000  # the most files of a user's that are linked into a new folder


def require_room(folder: Path, names: Iterable[str]) -> None:
    """Raise `InputError` if these files cannot be written without replacing a user's file."""
    with writing(folder):
        _require_writable(folder)
        recover_folders(folder.resolve().parent)
        if folder.exists():
            with _lock(folder.resolve()):
                _require_free(folder, names)


def publish_files(files: Mapping[str, bytes], folder: Path) -> None:
    """Make these the built files of `folder`, in place of those of the last build."""
    with writing(folder):
        _require_writable(folder)
        target = folder.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        recover_folders(target.parent)
        with _lock(target):
            _publish(files, folder, target)


def withdraw(folder: Path, archive: Path) -> bool:
    """Move a folder's built files into a zip archive, and return whether it had any.

    The user's own files stay where they are. The folder is removed if there are none.
    """
    from zipfile import ZIP_DEFLATED, ZipFile

    if not os.path.isfile(folder / MANIFEST):
        return False
    with writing(folder), _lock(target := folder.resolve()):
        if names := sorted(_built_files(target)):
            packed = io.BytesIO()
            with ZipFile(packed, "w", ZIP_DEFLATED, strict_timestamps=False) as file:
                for name in names:
                    file.write(target / name, name)
            save({archive: packed.getvalue()})
            _publish({}, folder, target)
        (target / MANIFEST).unlink()
        with suppress(OSError):
            folder.rmdir()
    return bool(names)


def recover_folders(place: Path) -> None:
    """Clear up after builds into any folder of `place` that were killed, but after no live one."""
    for leftover in place.glob(".*.liftcad-lock"):
        target = place / leftover.name.removeprefix(".").removesuffix(".liftcad-lock")
        with suppress(OSError), locked(leftover, wait=False):
            _recover(target)


def files_in(folder: Path) -> list[str]:
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def contents_of(folder: Path) -> dict[str, bytes]:
    return {name: (folder / name).read_bytes() for name in files_in(folder)}


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    for inner in {(folder / name).parent for name in files} | {folder}:
        inner.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def _publish(files: Mapping[str, bytes], folder: Path, target: Path) -> None:
    """Replace the built files by a swap of folders, or one by one. The caller holds the lock."""
    new, old = (_hidden_sibling(target, age) for age in ("new", "old"))
    _recover(target)
    _require_free(folder, files)
    built_names = _built_files(target)
    if target.exists() and not _may_swap(target, len(built_names)):
        _replace_in_place(files, target, built_names)
        return
    try:
        write_files({**files, MANIFEST: _manifest(files)}, new)
        if target.exists():
            _carry_over(target, new, built_names)
            _swap(new, target, old)
        else:
            new.rename(target)
    finally:
        _recover(target)


def _require_writable(folder: Path) -> None:
    nearest = next(each for each in (folder, *folder.absolute().parents) if os.path.lexists(each))
    if not nearest.is_dir():
        raise InputError(f"{nearest} is not a folder. Name another place to build in.")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"{nearest} is not writable. Name another place to build in.")


def _require_free(folder: Path, names: Iterable[str]) -> None:
    """Raise `InputError` if a file or link that no build wrote blocks one of these names."""
    built_names = _built_files(folder)
    for name in names:
        steps = (folder / each for each in PurePosixPath(name).parents[:-1])
        blocking = [each for each in steps if each.is_symlink() or each.is_file()]
        if name not in built_names and os.path.lexists(folder / name):
            blocking.append(folder / name)
        if blocking:
            raise InputError(
                f"{blocking[0]} is in the way, and no earlier build wrote it. "
                "Move it, or build in another folder."
            )


def _hidden_sibling(target: Path, role: str) -> Path:
    return target.parent / f".{target.name}.liftcad-{role}"


def _lock(target: Path) -> AbstractContextManager[None]:
    """Lock a folder. The lock lies beside it if possible, so that it survives a swap."""
    inside = os.path.ismount(target) or not os.access(target.parent, os.W_OK)
    return locked(target / ".liftcad-lock" if inside else _hidden_sibling(target, "lock"))


def _built_files(folder: Path) -> set[str]:
    """Return the names that the manifest lists, and that are still plain files in the folder."""
    try:
        listed = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
    except (FileNotFoundError, ValueError):
        return set()
    root = folder.resolve()
    names = (name for name in listed if isinstance(name, str)) if isinstance(listed, list) else ()
    return {
        name
        for name in names
        if (path := root / name).is_file() and path.resolve() == path and root in path.parents
    }


def _manifest(names: Iterable[str]) -> bytes:
    return json.dumps(sorted(names), indent=0).encode()


def _recover(target: Path) -> None:
    """Remove the leftovers of a swap. If a kill cut it short, first put the old folder back."""
    new, old = (_hidden_sibling(target, age) for age in ("new", "old"))
    if old.exists() and not target.exists():
        old.rename(target)
    for leftover in (new, old, target / WORK):
        shutil.rmtree(leftover, ignore_errors=True)


def _may_swap(target: Path, built_count: int) -> bool:
    """Return whether the folder can be replaced as a whole.

    It cannot if it is a mount point, its parent is read-only, the current folder is inside it, or
    it holds too many of the user's files.
    """
    if os.path.ismount(target) or not os.access(target.parent, os.W_OK):
        return False
    if Path.cwd().resolve().is_relative_to(target):
        return False
    entries = zip(range(built_count + MOST_CARRIED), target.rglob("*"), strict=False)
    return sum(1 for _ in entries) < built_count + MOST_CARRIED


def _carry_over(target: Path, new: Path, built_names: set[str]) -> None:
    """Link the user's files into the new folder, so that both folders hold them during the swap."""
    emptied = {parent.as_posix() for name in built_names for parent in PurePosixPath(name).parents}

    def left_behind(directory: str, names: list[str]) -> list[str]:
        inside = Path(directory).relative_to(target)
        return [name for name in names if (inside / name).as_posix() in built_names | {MANIFEST}]

    def link(original: str, copy: str) -> None:
        try:
            os.link(original, copy)
        except OSError:
            shutil.copy2(original, copy)

    shutil.copytree(
        target, new, symlinks=True, ignore=left_behind, copy_function=link, dirs_exist_ok=True
    )
    _remove_empty(new, emptied - {"."})


def _swap(new: Path, target: Path, old: Path) -> None:
    if not _exchange(new, target):
        target.rename(old)
        new.rename(target)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders atomically, and return False if the system cannot."""
    one, other, exchange, from_cwd = os.fsencode(first), os.fsencode(second), 2, -100
    with suppress(AttributeError):
        if sys.platform == "linux":
            return not ctypes.CDLL(None).renameat2(from_cwd, one, from_cwd, other, exchange)
        if sys.platform == "darwin":
            return not ctypes.CDLL(None).renamex_np(one, other, exchange)
    return False


def _replace_in_place(files: Mapping[str, bytes], target: Path, built_names: set[str]) -> None:
    """Replace the built files one by one, in a folder that cannot be swapped.

    All old files leave before any new one comes, so the two never mix, and result.json is there
    only while its build is whole. An error puts the old files back.
    """
    work, names = target / WORK, sorted(files)
    moves = [(target / name, work / "old" / name) for name in sorted(built_names, key=LAST.__ne__)]
    moves += [(work / "new" / name, target / name) for name in sorted(names, key=LAST.__eq__)]
    manifests = {"before": built_names, "meanwhile": built_names | set(names), "after": set(names)}
    try:
        # Everything is written before anything is moved, as the disk may fill up.
        write_files(files, work / "new")
        write_files({when: _manifest(listed) for when, listed in manifests.items()}, work)
        _move_or_undo(moves, work, target / MANIFEST)
    finally:
        shutil.rmtree(work, ignore_errors=True)
    _remove_empty(target, {str(PurePosixPath(name).parent) for name in built_names} - {"."})


def _move_or_undo(moves: list[tuple[Path, Path]], manifests: Path, manifest: Path) -> None:
    """Rename the files, and undo that on an error. `manifests` has the manifest for each phase."""
    done: list[tuple[Path, Path]] = []
    (manifests / "meanwhile").replace(manifest)
    try:
        for here, there in moves:
            there.parent.mkdir(parents=True, exist_ok=True)
            here.rename(there)
            done.append((here, there))
    except BaseException:
        for here, there in reversed(done):
            there.rename(here)
        (manifests / "before").replace(manifest)
        raise
    (manifests / "after").replace(manifest)


def _remove_empty(folder: Path, names: set[str]) -> None:
    for name in sorted(names, reverse=True):
        with suppress(OSError):
            (folder / name).rmdir()
