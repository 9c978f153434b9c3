"""Write a set of generated files into a folder: all of them or none, and never over a user's work."""

import os
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path, PurePosixPath, PureWindowsPath

from codegen.ownership import Origin, is_sealed, origin_of
from codegen.spool import Spool, spooling
from codegen.swap import holds, passes_a_link, sole_writer, swap
from derive.errors import InputError, legible, quoted
from derive.manifest import MANIFEST, checksum, chunks_of, manifest_content, read_manifest

Content = str | bytes | Iterable[str]
_Chunks = Sequence[bytes]


@dataclass(frozen=True)
class Changes:
    """The names of the files that were new or different, and of the orphans that were removed."""

    written: tuple[str, ...]
    removed: tuple[str, ...]


def write_files(folder: str | Path, files: Mapping[str, Content], *, prune: Iterable[str] = ()) -> Changes:
    """Write `files`, named like `reports/woolf.tex`, below `folder`, which is made if need be.

    A file of the same name that we did not generate raises InputError, as does any failure to write; the
    folder is then as it was. One of ours that was edited since is kept as NAME.bak, with a line on standard
    error. Our own unedited files that match a `prune` pattern and are not among `files` are removed.
    A text that is given in pieces is never in memory as a whole.
    """
    folder = Path(folder)
    with _writing(folder) as undo, spooling() as spool:
        contents = {name: _chunks(content, spool) for name, content in files.items()}
        changed, backups = _compare(folder, contents)
        removed = orphans(folder, contents, prune)
        copies = {backup: spool.keep(chunks_of(folder / name)) for name, backup in backups.items()}
        # The manifests go first: after a power cut, old files then look edited rather than foreign.
        new = _manifests(folder, contents, removed) | copies | changed
        for name in new:
            _make_folder((folder / name).parent, undo)
        if new or removed:
            swap(folder, new, removed)
        undo.pop_all()
    for name, backup in backups.items():
        print(f"flywheel: {folder / name} had been edited; it is kept as {folder / backup}", file=sys.stderr)
    return Changes(tuple(changed), removed)


def check_writable(folder: str | Path) -> None:
    """Raise, before any long work, what `write_files` would raise for the folder. Leaves no trace."""
    folder = Path(folder)
    with _writing(folder):
        swap(folder, {}, ())


def orphans(folder: Path, wanted: Iterable[str], patterns: Iterable[str]) -> tuple[str, ...]:
    """Our own unedited files that match one of the glob `patterns` and are not `wanted`."""
    found = {path.relative_to(folder).as_posix() for pattern in patterns for path in folder.glob(pattern)}
    origin = _origins()
    return tuple(
        name
        for name in sorted(found.difference(wanted))
        if (folder / name).is_file()
        and not passes_a_link(folder, name)
        and origin(folder / name) is Origin.GENERATED
    )


@contextmanager
def _writing(folder: Path) -> Iterator[ExitStack]:
    """The stack removes the folders that were made, unless it is emptied."""
    try:
        with ExitStack() as undo:
            _check_parents(folder, folder / MANIFEST)
            _make_folder(folder, undo)
            with sole_writer(folder):
                yield undo
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror or error}") from None


def _chunks(content: Content, spool: Spool) -> _Chunks:
    if isinstance(content, str | bytes):
        return [content if isinstance(content, bytes) else legible(content).encode()]
    return spool.keep(legible(piece).encode() for piece in content)


def _origins() -> Callable[[Path], Origin]:
    """Reads each manifest once, as it may list thousands of files."""
    manifest = cache(read_manifest)
    return lambda path: origin_of(path, manifest(path.parent).get(path.name))


def _check_parents(folder: Path, path: Path) -> None:
    for parent in path.parents:
        if os.path.lexists(parent) and not parent.is_dir():
            raise InputError(f"cannot write to {folder}: {parent} is not a folder")


def _checked_path(folder: Path, name: str) -> Path:
    parts = name.split("/")
    plain = legible(name).isprintable() and "\\" not in name and not PureWindowsPath(name).drive
    if not plain or {"", ".", "..", MANIFEST}.intersection(parts):
        raise InputError(f"{quoted(name)} cannot be the name of a file in {folder}")
    path = folder / name
    _check_parents(folder, path)
    if passes_a_link(folder, name):
        raise InputError(f"cannot write {path}: it is, or lies behind, a symbolic link")
    if path.exists() and not path.is_file():
        raise InputError(f"cannot write {path}: it exists and is not a file")
    return path


def _compare(folder: Path, contents: Mapping[str, _Chunks]) -> tuple[dict[str, _Chunks], dict[str, str]]:
    """The files that need writing, and a backup name for each of them that was edited."""
    changed, backups, origin_at = {}, {}, _origins()
    for name, content in contents.items():
        path = _checked_path(folder, name)
        if holds(path, content):
            continue
        changed[name] = content
        origin = (
            origin_at(path) if path.exists() and path.stat().st_size else None
        )  # an empty file is no loss
        if origin is Origin.FOREIGN:
            raise InputError(f"{path} was not written by flywheel; move it, or choose another folder")
        if origin is Origin.EDITED:
            names = (f"{name}.bak{number if number > 1 else ''}" for number in count(1))
            backups[name] = next(backup for backup in names if not os.path.lexists(folder / backup))
    return changed, backups


def _manifests(folder: Path, contents: Mapping[str, _Chunks], removed: tuple[str, ...]) -> dict[str, _Chunks]:
    """Each subfolder has its own, so that one command's output may lie inside another's."""
    changes: dict[str, dict[str, str | None]] = defaultdict(dict)
    for path in [
        *(name for name, each in contents.items() if not is_sealed(next(iter(each), b""))),
        *removed,
    ]:
        place, _, name = path.rpartition("/")
        changes[place][name] = checksum(contents[path]) if path in contents else None
    manifests: dict[str, _Chunks] = {}
    for place in sorted(changes):
        recorded = read_manifest(folder / place)
        checksums = {name: value for name, value in (recorded | changes[place]).items() if value}
        if checksums != recorded:
            manifests[str(PurePosixPath(place, MANIFEST))] = [manifest_content(checksums)]
    return manifests


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for level in reversed([folder, *folder.parents]):
        if not level.is_dir():
            level.mkdir(exist_ok=True)
            undo.callback(_remove_if_empty, level)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
