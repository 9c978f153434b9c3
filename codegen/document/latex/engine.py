"""Run TeX in a scratch folder, with shell escape off."""

import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

ENGINES = ("pdflatex", "xelatex", "lualatex")
_OPTIONS = ("-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error")
_JOB = "document"
_TIME_LIMIT = 300
# With a fixed date, the same source gives the same PDF.
_SETTINGS = {"SOURCE_DATE_EPOCH": "0", "openout_any": "p", "max_print_line": "1000"}


@dataclass(frozen=True)
class Compiled:
    """`pdf` is None if TeX failed."""

    pdf: bytes | None
    log: str


def find_engine() -> str | None:
    return next(filter(None, map(shutil.which, ENGINES)), None)


@contextmanager
def _signals_put_off() -> Iterator[None]:
    """Only a handler of Python's can unwind the stack, and it runs in the main thread alone."""
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    caught: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: caught.append(number))
        for number in numbers
        if callable(signal.getsignal(number))
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for each in caught:
            signal.raise_signal(each)


def _run(engine: str, folder: Path) -> tuple[int, bytes]:
    """The status and the output. `subprocess.run` leaves TeX running if a signal comes while it starts."""
    with ExitStack() as ending:
        with _signals_put_off():
            tex = subprocess.Popen(
                [str(Path(engine).absolute()), *_OPTIONS, f"{_JOB}.tex"],
                cwd=folder,
                env=_SETTINGS | dict(os.environ),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
            ending.enter_context(tex)
            ending.callback(tex.kill)
        output, _ = tex.communicate(timeout=_TIME_LIMIT)
    return tex.returncode, output


def compile_pdf(engine: str, source: str, figures: Mapping[str, bytes]) -> Compiled:
    with tempfile.TemporaryDirectory(prefix="flywheel-") as scratch:
        folder = Path(scratch)
        for name, content in {f"{_JOB}.tex": source.encode(), **figures}.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(content)
        try:
            status, output = _run(engine, folder)
        except (OSError, subprocess.TimeoutExpired) as error:
            return Compiled(None, f"! {error}")
        pdf, log = folder / f"{_JOB}.pdf", folder / f"{_JOB}.log"
        transcript = log.read_bytes() if log.exists() else output
        succeeded = status == 0 and pdf.exists()
        return Compiled(pdf.read_bytes() if succeeded else None, transcript.decode(errors="replace"))
