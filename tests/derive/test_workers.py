import multiprocessing
import os
import time
from functools import partial

import pytest

from derive.workers import AHEAD, in_order


@pytest.fixture(autouse=True, params=multiprocessing.get_all_start_methods())
def start_method(request):
    before = multiprocessing.get_start_method(allow_none=True)
    multiprocessing.set_start_method(request.param, force=True)
    yield
    multiprocessing.set_start_method(before, force=True)
    assert not multiprocessing.active_children()


def test_outcomes_come_in_order_from_other_processes():
    jobs = [partial(time.sleep, 0.1), os.getpid, *(partial(pow, number, 2) for number in range(100))]
    _, worker, *squares = in_order(jobs, 2)
    assert worker != os.getpid()
    assert squares == [number**2 for number in range(100)]


def test_a_slow_job_holds_back_the_later_ones(tmp_path):
    jobs = [partial(time.sleep, 0.5), *((tmp_path / str(number)).touch for number in range(200))]
    outcomes = in_order(jobs, 2)
    next(outcomes)
    outcomes.close()
    assert len(list(tmp_path.iterdir())) < 2 * AHEAD


def test_an_error_comes_in_its_turn_and_stops_the_running_jobs():
    outcomes = in_order([partial(int, "1"), partial(int, "one"), partial(time.sleep, 3600)], 3)
    assert next(outcomes) == 1
    with pytest.raises(ValueError, match="one"):
        next(outcomes)


def test_the_job_of_a_dead_worker_is_named():
    with pytest.raises(ChildProcessError, match=r"worker process died.*second"):
        list(in_order([int, partial(os._exit, 1), int], 2, ["first", "second", "third"]))


def test_an_old_worker_is_replaced_between_jobs():
    assert len(set(in_order([os.getpid] * 4, 2))) == 2
    outcomes = in_order([os.getpid] * 4, 2, lifetime=0)
    first = next(outcomes)
    assert len(multiprocessing.active_children()) == 2
    assert len({first, *outcomes}) == 4
