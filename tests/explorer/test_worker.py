"""Work beside the page: it is answered, superseded, stopped and bounded, and its failures are messages."""

import os
import sys
import threading
import time
from functools import partial

import psutil
import pytest

from vaccinate.core.thresholds import as_rule
from vaccinate.explorer import worker as work
from vaccinate.explorer.worker import Worker

PATIENT = 120  # seconds; only a fault takes them
# Tells its process's id, and then never ends.
ENDLESS = partial(map, eval, ["__import__('os').getpid()", "__import__('time').sleep(3600)"])


@pytest.fixture
def worker():
    yield (made := Worker())
    made.suspend()


def started(worker, slot="a", key=()):
    return psutil.Process(worker.ask(slot, key, ENDLESS, "Waiting", wait=PATIENT).result)


def test_work_is_done_in_another_process_once_for_each_key(worker):
    first = worker.ask("a", (1,), os.getpid, wait=PATIENT)
    assert first.result != os.getpid()
    assert worker.ask("a", (1,), os.getpid) == first
    assert worker.ask("a", (2,), os.getpid, quick=True).result == os.getpid()


@pytest.mark.parametrize(
    "end",
    [lambda w: w.ask("a", (2,), int, quick=True), Worker.stop, Worker.suspend],
    ids=["superseded", "stopped", "closed"],
)
def test_work_that_is_no_longer_wanted_ends(worker, end):
    process = started(worker)
    end(worker)
    assert psutil.wait_procs([process], PATIENT)[0] == [process]


def test_stopped_work_stays_stopped_and_suspended_work_starts_again(worker):
    first = started(worker)
    worker.suspend()
    assert started(worker) != first
    worker.stop()
    assert worker.ask("a", (), ENDLESS).error == work.STOPPED


def test_work_that_is_suspended_while_the_page_waits_has_not_ended(worker):
    started(worker)
    threading.Timer(0.1, worker.suspend).start()
    assert worker.ask("a", (), ENDLESS, wait=PATIENT).running


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (partial(as_rule, "most"), "Unknown threshold rule"),
        (partial(divmod, 1, 0), "a fault of its own (ZeroDivisionError"),
        (lambda: "cannot be pickled", "a fault of its own"),
        (partial(os._exit, 3), "ended early"),
        (partial(bytearray, work.PROCESS_MEMORY if sys.platform == "linux" else sys.maxsize - 1), "more memory"),
    ],
)
def test_a_failure_is_a_message(worker, job, message):
    status = worker.ask("a", (), job, wait=PATIENT)
    assert not status.running
    assert message in status.error


def test_one_browser_cannot_take_every_turn(worker):
    for slot in range(work.PROCESSES_A_BROWSER):
        started(worker, str(slot))
    while not worker.ask("more", (), os.getpid).queued:
        assert worker.ask("more", (), os.getpid).running
        time.sleep(0.05)
    assert Worker().ask("a", (), os.getpid, wait=PATIENT).result
    worker.drop("0")
    assert worker.ask("more", (), os.getpid, wait=PATIENT).result


def test_a_full_server_takes_no_more_large_results_until_one_is_let_go(worker, monkeypatch):
    size = 40 * work.SMALL_RESULT
    monkeypatch.setattr(work, "HELD_MEMORY", 1.9 * size)
    large, other = partial(bytes, size), Worker()
    assert worker.ask("a", (), large, wait=PATIENT).result
    assert "no room" in other.ask("a", (1,), large, wait=PATIENT).error
    worker.drop("a")
    assert other.ask("a", (2,), large, wait=PATIENT).result
