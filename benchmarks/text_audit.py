"""The audit of a TEI volume beside lxml's parsing of it, and the memory and output of a whole journal.

    python -m benchmarks.text_audit [VOLUME.xml | FOLDER]

Without a file, the volume in ../shared is taken, or else one made of the sample text among filler. Of a
folder, only memory and output are measured.
"""

import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from benchmarks.timing import best_of
from derive.audit.text.audit import audit_text

ROOT = Path(__file__).resolve().parents[1]
VOLUME = ROOT.parent / "shared" / "texts" / "dingler" / "volume" / "pj294.xml"
MEGABYTE = 2**20


def _made_up_volume() -> bytes:
    filler = '<p>Die <hi rendition="#wide">Maschine</hi> stand seit 1871 im alten Hause am Flusse.</p>\n'
    sample = escape((ROOT / "examples" / "old-text.md").read_text(encoding="utf-8"))
    return f"<TEI>{f'<div><p>{sample}</p>{filler * 3000}</div>' * 12}</TEI>".encode()


def _repeated(volume: bytes, times: int) -> bytes:
    root = etree.tostring(etree.fromstring(volume), encoding="utf-8")
    copies = (root.replace(b'xml:id="', b'xml:id="copy%d' % copy) for copy in range(times))
    return b"<teiCorpus>" + b"".join(copies) + b"</teiCorpus>"


def _compare(data: bytes, rounds: int) -> float:
    jobs = [lambda: len("".join(etree.fromstring(data).itertext())), lambda: audit_text(data, "v.xml").seen]
    (peer, _), (ours, _) = best_of(rounds, jobs)
    size = f"{len(data) / MEGABYTE:5.1f} MB"
    print(f"{size}: lxml {peer:.3f} s, audit {ours:.3f} s, {ours / peer:.1f} times (target 15)")
    return ours


def _resident(process: str) -> int:
    """The bytes of a process and all below it. Pages that they share count for each, so it errs high."""
    with suppress(OSError):
        folder = Path("/proc", process)
        children = [child for task in folder.glob("task/*/children") for child in task.read_text().split()]
        own = int((folder / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        return own + sum(map(_resident, children))
    return 0


def _peak(*words: object) -> float:
    """The megabytes that `flywheel audit` takes. They are sampled, and on Linux only."""
    command = [sys.executable, "-m", "codegen.cli", "audit", *map(str, words)]
    peak, quiet = 0, subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet) as run:
        while run.poll() is None:
            peak = max(peak, _resident(str(run.pid)))
            time.sleep(0.02)
    if run.returncode not in (0, 1):
        sys.exit(f"the audit ended with status {run.returncode}")
    return peak / MEGABYTE or math.nan


def _one_file(volume: Path) -> None:
    larger = volume.with_name("tenfold.xml")
    larger.write_bytes(_repeated(volume.read_bytes(), 10))
    once, tenfold = map(_peak, (volume, larger))
    added = (larger.stat().st_size - volume.stat().st_size) / MEGABYTE
    print(
        f"peak memory {once:.0f} MB, and {tenfold:.0f} MB at ten times the size: {tenfold / once:.1f} times "
        f"(target 10), or {(tenfold - once) / added:.0f} MB for each further MB"
    )


def _journal(volumes: Sequence[Path], copies: int) -> None:
    """The command with `--out` and `--json`, on two workers."""
    with tempfile.TemporaryDirectory() as scratch:
        journal, out = Path(scratch, "journal"), Path(scratch, "out")
        journal.mkdir()
        for volume in volumes:
            first = shutil.copy(volume, journal / f"0-{volume.name}")
            for copy in range(1, copies):
                os.link(first, journal / f"{copy}-{volume.name}")  # a symbolic link would be read once
        peak = _peak(journal, "--out", out, "--json", "--jobs", 2)
        if not (out / "errata.html").exists():
            sys.exit("the audit wrote nothing")
        sizes = [path.stat().st_size for path in out.rglob("*") if path.is_file()]
    written = f"{sum(sizes) / MEGABYTE:.1f} MB in {len(sizes)} files"
    print(
        f"{len(volumes) * copies} volumes: peak memory {peak:.0f} MB (target 500 MB), wrote {written}",
        flush=True,
    )


def main() -> None:
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else VOLUME
    if path.is_dir():
        for copies in (1, 4):
            _journal(sorted(path.glob("*.xml")), copies)
        return
    volume = path.read_bytes() if path.is_file() or path != VOLUME else _made_up_volume()
    audit = audit_text(volume, "volume.xml")  # start-up: the grammar's tables, and the engine if needed
    print(f"{audit.seen} equalities seen, {audit.judged} judged")
    once, tenfold = _compare(volume, 7), _compare(_repeated(volume, 10), 1)
    print(f"ten times the size takes {tenfold / once:.1f} times as long")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "volume.xml")).write_bytes(volume)
        _one_file(path)
        for copies in (2, 8):
            _journal([path], copies)


if __name__ == "__main__":
    main()
