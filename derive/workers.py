"""Run independent jobs on all cores, in processes that never outlive their parent.

The pools of the standard library cannot stop a running job, and may hang when a worker is killed.
"""

import math
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple, TypeVar

Outcome = TypeVar("Outcome")
AHEAD = 16  # for each worker, the most jobs that are begun and not yet yielded
_GRACE = 0.5  # seconds for a worker to stop its TeX and remove its scratch folder


_Pool = dict[Any, BaseProcess]  # by the pipe to each


class _Answer(NamedTuple):
    """`age` is the processor time that the worker has had."""

    outcome: Any
    error: Exception | None
    age: float = 0


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(
    jobs: Sequence[Callable[[], Outcome]],
    workers: int | None = None,
    names: Sequence[str] = (),
    lifetime: float = math.inf,
) -> Iterator[Outcome]:
    """The outcome of each job, as soon as those before it are in. Jobs and outcomes must pickle.

    A job's error is raised in its turn, and the death of its worker as a `ChildProcessError` under the job's
    name. The workers end at once when the iterator does, for whatever reason. One that has worked for
    `lifetime` seconds is replaced before its next job, which gives back what its caches and heap hold.
    """
    workers = min(workers or usable_cores(), len(jobs))
    if workers < 2 or multiprocessing.current_process().daemon:  # a worker can have none of its own
        yield from (job() for job in jobs)
        return
    with _pool() as pool:
        idle = [(_start(pool), 0.0) for _ in range(workers)]
        busy: dict[Any, int] = {}
        done: dict[int, _Answer] = {}
        begun = 0
        for turn in range(len(jobs)):
            while turn not in done:
                while idle and begun < min(len(jobs), turn + AHEAD * workers):
                    pipe, age = idle.pop()
                    if age > lifetime:
                        _stop(pool, [pipe])
                        pipe = _start(pool)
                    busy[pipe] = begun
                    with suppress(OSError):  # a dead worker shows in its answer
                        pipe.send(jobs[begun])
                    begun += 1
                for ready in wait(busy):
                    number = busy.pop(ready)
                    done[number] = _answer(ready, names[number] if names else None)
                    idle.append((ready, done[number].age))
            outcome, error, _ = done.pop(turn)
            if error:
                raise error
            yield outcome


def _answer(pipe: Any, name: str | None) -> _Answer:
    try:
        return pipe.recv()
    except (EOFError, OSError):
        cause = "a worker process died, perhaps for lack of memory"
        return _Answer(None, ChildProcessError(None, cause, name))


@contextmanager
def _pool() -> Iterator[_Pool]:
    pool: _Pool = {}
    try:
        yield pool
    finally:
        _stop(pool, list(pool))


def _start(pool: _Pool) -> Any:
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.Process(target=_serve, args=(theirs,), daemon=True)
    with theirs, _interrupt_held():
        process.start()
        pool[ours] = process
    return ours


def _stop(pool: _Pool, pipes: Sequence[Any]) -> None:
    for pipe in pipes:
        pool[pipe].terminate()
    deadline = time.monotonic() + _GRACE
    for pipe in pipes:
        process = pool[pipe]
        process.join(max(deadline - time.monotonic(), 0))
        process.kill()
        process.join()
        del pool[pipe]
        pipe.close()


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """A worker inherits the mask, so Ctrl-C cannot draw a traceback from it while it starts."""
    if sys.platform == "win32":
        yield
        return
    if multiprocessing.get_start_method() != "fork":
        resource_tracker.ensure_running()  # its first start would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, _unwind)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            job = pipe.recv()
            try:
                pipe.send(_Answer(job(), None, time.process_time()))
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                pipe.send(_Answer(None, error))


def _unwind(number: int, _: object) -> None:
    signal.signal(number, signal.SIG_IGN)
    sys.stderr = None  # a finaliser that is cut short would complain
    raise SystemExit


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(_GRACE)
        os._exit(1)
