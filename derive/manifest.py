"""The hidden list of checksums beside generated files, by which we know our own output."""

import hashlib
import io
import json
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path

from derive.errors import InputError

MANIFEST = ".flywheel-files.json"
_FORMAT = 1
_CHUNK = 2**16


def chunks_of(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(partial(file.read, _CHUNK), b"")


def checksum(chunks: Iterable[bytes]) -> str:
    """Blind to the line endings that Git chooses on Windows, and to where the chunks are cut."""
    digest, held = hashlib.sha256(), b""
    for chunk in chunks:
        joined = held + chunk
        held = b"\r" if joined.endswith(b"\r") else b""
        digest.update(joined.removesuffix(held).replace(b"\r\n", b"\n"))
    digest.update(held)
    return digest.hexdigest()[:16]


def read_manifest(folder: Path) -> dict[str, str]:
    """Checksums by file name. Without a readable manifest no file counts as ours, which is safe."""
    path = folder / MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
        if manifest.get("format", _FORMAT) <= _FORMAT:
            return dict(manifest["files"])
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return {}
    raise InputError(f"{path} was written by a later flywheel-derive; upgrade, or choose another folder")


def manifest_content(checksums: Mapping[str, str]) -> bytes:
    text = io.StringIO()  # `dumps` would hold several strings for each file
    json.dump({"format": _FORMAT, "files": checksums}, text, indent=1, sort_keys=True)
    return f"{text.getvalue()}\n".encode()


def generated_in(folder: Path) -> Iterator[Path]:
    """Our own output is no source, until someone edits it, as they would a draft ledger."""
    for name, recorded in read_manifest(folder).items():
        path = folder / name
        if path.is_file() and checksum(chunks_of(path)) == recorded:
            yield path
