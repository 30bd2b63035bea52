"""Work beside the page: it is answered, superseded, stopped and bounded, and its failures are messages."""

import os
import sys
import threading
import time
from functools import partial
from weakref import WeakSet

import psutil
import pytest

from vaccinate.core.thresholds import as_rule
from vaccinate.explorer import worker as work
from vaccinate.explorer.processes import START_METHOD, ProcessStarter
from vaccinate.explorer.worker import Worker

PATIENT = 120  # seconds; only a fault takes them
# Tells its process's id, and then never ends.
ENDLESS = partial(map, eval, ["__import__('os').getpid()", "__import__('time').sleep(3600)"])


@pytest.fixture(scope="module", params=sorted({START_METHOD, "spawn"}))
def starter(request):
    """This system's way to start a process, and that of Windows and macOS."""
    if request.param == START_METHOD:
        return work._starter
    return ProcessStarter(work._serve, [], request.param)  # these jobs need no modules loaded ahead


@pytest.fixture
def worker(starter, monkeypatch):
    monkeypatch.setattr(work, "_starter", starter)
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


def test_a_job_gets_its_arguments_as_they_were_when_it_was_asked_for(worker):
    for slot in range(work.PROCESSES_A_BROWSER):  # so that the job has to wait
        started(worker, str(slot))
    worker.ask("count", (), partial(len, changing := {}))
    changing["later"] = 1
    worker.drop("0")
    assert worker.ask("count", (), int, wait=PATIENT).result == 0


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
    monkeypatch.setattr(work, "_tasks", WeakSet())  # the pages of other tests may still hold results
    large, other = partial(bytes, size), Worker()
    assert worker.ask("a", (), large, wait=PATIENT).result
    assert "no room" in other.ask("a", (1,), large, wait=PATIENT).error
    worker.drop("a")
    assert other.ask("a", (2,), large, wait=PATIENT).result


def test_a_job_is_stopped_for_its_memory_where_the_system_sets_no_limit(worker, monkeypatch):
    monkeypatch.setattr(work, "PROCESS_MEMORY", 300 * 2**20)  # in this process only, so the job's own allows it
    greedy = partial(eval, "(b'x' * 300 * 2**20, __import__('time').sleep(3600))")
    assert "more memory" in worker.ask("a", (), greedy, wait=PATIENT).error


def test_a_spawned_process_has_its_modules_loaded_before_it_is_given_a_job(monkeypatch, tmp_path):
    (tmp_path / "announce.py").write_text("import os\nopen(f'{__file__}.{os.getpid()}', 'x').close()")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(work, "_starter", ProcessStarter(work._serve, ["announce"], "spawn"))
    worker, seen, deadline = Worker(), set(), time.monotonic() + PATIENT

    def next_ready():
        while not (new := {int(path.suffix[1:]) for path in tmp_path.glob("announce.py.*")} - seen):
            assert time.monotonic() < deadline
            time.sleep(0.02)
        seen.update(new)
        return psutil.Process(new.pop())

    first = next_ready()
    assert worker.ask("a", (1,), os.getpid, wait=PATIENT).result == first.pid
    second = next_ready()
    second.kill()  # one that has died meanwhile is passed over
    while work._starter._ready.process.is_alive():
        time.sleep(0.02)
    assert worker.ask("a", (2,), os.getpid, wait=PATIENT).result not in (None, first.pid, second.pid)
