"""Workers inherit the command's pipes, so `communicate` returns only when they have ended too."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
HANG = 120
PROGRAM = """
import multiprocessing, signal, sys
from codegen.cli import entry
signal.signal(signal.SIGINT, signal.default_int_handler)
{}
sys.exit(entry.main())
"""


@contextmanager
def running(prelude, *words, **options):
    command = [sys.executable, "-c", PROGRAM.format(prelude), *words]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True, **options
    ) as process:
        try:
            yield process
        finally:
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_the_workers_of_an_audit_end_with_it(tmp_path, method, name, status):
    texts = [tmp_path / "a.txt", tmp_path / "b.txt"]
    for text in texts:
        os.mkfifo(text)
    with (
        running(f"multiprocessing.set_start_method({method!r})", "audit", "--jobs", "2", *texts) as process,
        texts[0].open("w"),  # returns once a worker reads it, which then waits for ever
        texts[1].open("w"),
    ):
        for _ in range(3):  # a terminal sends Ctrl-C to the whole group
            (os.killpg if name == "SIGINT" else os.kill)(process.pid, getattr(signal, name))
        assert process.communicate(timeout=HANG) == (b"", b"")
    assert process.returncode == status


@pytest.mark.parametrize("reaction", ["time.sleep(3600)", "raise ImportError"])
def test_a_library_that_catches_the_interrupt_does_not_stop_it(reaction):
    prelude = f"""
import time
def stubborn(words):
    try:
        signal.raise_signal(signal.SIGINT)
    except BaseException:
        {reaction}
entry._dispatch = stubborn
"""
    with running(prelude) as process:
        assert process.communicate(timeout=HANG) == (b"", b"")
    assert process.returncode == 130


def test_tex_and_its_scratch_folder_go_with_a_killed_command(tmp_path):
    engine, scratch, sign = tmp_path / "pdflatex", tmp_path / "scratch", tmp_path / "sign"
    engine.write_text(f"#!/bin/sh\nexec sleep {HANG} > {sign}\n")
    engine.chmod(0o755)
    scratch.mkdir()
    os.mkfifo(sign)
    prelude = f"""
import functools, time
from codegen.document.latex.engine import compile_pdf
from derive.workers import in_order
jobs = [functools.partial(compile_pdf, {str(engine)!r}, "", {{}}), int]
entry._dispatch = lambda words: list(in_order(jobs, 2))
"""
    with running(prelude, env=os.environ | {"TMPDIR": str(scratch)}) as process, sign.open() as held_by_tex:
        begun = time.monotonic()
        process.kill()
        held_by_tex.read()
        process.communicate(timeout=HANG)
    assert time.monotonic() - begun < HANG / 2
    assert not list(scratch.glob("flywheel-*"))


def test_tex_is_stopped_by_a_signal_that_comes_while_it_starts(tmp_path):
    engine = tmp_path / "pdflatex"
    engine.write_text(f"#!/bin/sh\nexec sleep {HANG}\n")
    engine.chmod(0o755)
    prelude = f"""
import subprocess
from codegen.document.latex.engine import compile_pdf
class Interrupted(subprocess.Popen):
    def __init__(self, *words, **options):
        super().__init__(*words, **options)
        print(self.pid, flush=True)
        signal.raise_signal(signal.SIGTERM)
subprocess.Popen = Interrupted
entry._dispatch = lambda words: compile_pdf({str(engine)!r}, "", {{}})
"""
    with running(prelude) as process:
        tex = int(process.communicate(timeout=HANG)[0])
        with pytest.raises(ProcessLookupError):
            os.kill(tex, 0)
    assert process.returncode == 143
