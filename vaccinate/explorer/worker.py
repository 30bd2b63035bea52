"""Long work, each piece in a process of its own, so that it outlives the page's reruns and can be stopped at once.

Processes rather than threads: a solve then never holds the server's interpreter, its memory returns when it ends,
and a crash in a solver is only a message.
"""

import gc
import pickle
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeAlias, TypeVar
from weakref import WeakSet

from vaccinate.core.errors import VaccinateError
from vaccinate.explorer.processes import ProcessStarter

Result = TypeVar("Result")
Job: TypeAlias = Callable[[], Result | Iterator[Result]]  # it must pickle; an iterator gives ever better results

PROCESSES = 4  # at once on one server; further work waits its turn
PROCESSES_A_BROWSER = 2
PROCESS_MEMORY = 4 * 2**30
HELD_MEMORY = 2**30  # of the results that all browsers hold, by their pickled size
SMALL_RESULT = 2**20  # is taken even by a server that holds all it may
STOPPED = "You stopped it."
_OUT_OF_MEMORY = "It needs more memory than one piece of work may take."
_JOB_MODULES = "vaccinate.answers.page", "vaccinate.explorer.document.opening"  # with all that they import

_turns = threading.Semaphore(PROCESSES)
_tasks: "WeakSet[_Task]" = WeakSet()
_tasks_lock = threading.Lock()
_pipe: Any = None  # set in a worker process only


@dataclass(frozen=True)
class Status(Generic[Result]):
    """How a job stands, with its latest result."""

    label: str  # what to tell the user meanwhile; empty for work that nobody waits for
    running: bool = True
    queued: bool = False
    share: float | None = None
    result: Result | None = None
    error: str = ""


def progress(share: float) -> None:
    """Report from within a job what share of it is done."""
    if _pipe:
        _pipe.send({"share": share})


def _changes(job: Job[Any]) -> Iterator[dict[str, Any]]:
    """Run a job, and yield the changes to its status."""
    try:
        result = job()
        if isinstance(result, Iterator):
            yield from ({"result": each} for each in result)
            yield {"running": False}
        else:
            yield {"running": False, "result": result}
    except VaccinateError as error:
        yield {"running": False, "error": str(error)}
    except MemoryError:
        yield {"running": False, "error": _OUT_OF_MEMORY}
    except Exception as error:
        yield _fault(error)


def _fault(error: Exception) -> dict[str, Any]:
    traceback.print_exc()
    return {"running": False, "error": f"Vaccinate met a fault of its own ({type(error).__name__}: {error})."}


def _serve(pipe: Any) -> None:
    """In a worker process: wait for one job, run it, and send each change of its status back."""
    global _pipe
    _pipe = pipe
    gc.set_threshold(200_000)  # large graphs are built twice as fast
    if sys.platform == "linux":  # it refuses an allocation at once; `_Task.run` watches the memory on every system
        import resource

        with suppress(ValueError):  # a lower limit is already in force
            resource.setrlimit(resource.RLIMIT_DATA, (PROCESS_MEMORY, PROCESS_MEMORY))
    with suppress(EOFError, ConnectionError):  # the server has ended
        for change in _changes(pipe.recv()):
            pipe.send(change)


_starter = ProcessStarter(_serve, _JOB_MODULES)


class _Task:
    def __init__(self, key: tuple[object, ...], label: str) -> None:
        self.key = key
        self.status: Status[Any] = Status(label)
        self.seen = self.status  # by the page, which must ask again until it has seen the end
        self.size = 0
        self.changed = threading.Condition()
        with _tasks_lock:
            _tasks.add(self)

    def change(self, **fields: Any) -> None:
        with self.changed:
            if self.status.running:
                self.status = replace(self.status, **fields)
            self.changed.notify_all()

    def start(self, job: Job[Any], own_turns: threading.Semaphore) -> None:
        """Pickle the job in the caller's thread, which goes on to fill caches in the objects that the job holds."""
        try:
            threading.Thread(target=self.run, args=(pickle.dumps(job), own_turns), daemon=True).start()
        except Exception as error:
            self.change(**_fault(error))

    def run(self, job: bytes, own_turns: threading.Semaphore) -> None:
        """Wait for a turn, give the pickled job to a process, and pass on what it says until it or the task ends."""
        with ExitStack() as stack:
            for turns in (own_turns, _turns):
                while not turns.acquire(timeout=0.1):
                    self.change(queued=True)
                    if not self.status.running:
                        return
                stack.callback(turns.release)
            self.change(queued=False)
            try:
                process = _starter.take()
                stack.callback(process.end)
                process.pipe.send_bytes(job)
                while self.status.running:
                    if process.pipe.poll(0.05):
                        self._take(process.pipe.recv_bytes())
                    if process.memory() > PROCESS_MEMORY:
                        self.change(running=False, error=_OUT_OF_MEMORY)
            except (EOFError, OSError):
                self.change(running=False, error="Its process ended early, perhaps for lack of memory.")
            except Exception as error:  # such as a result that does not unpickle: the task must still end
                self.change(**_fault(error))

    def _take(self, data: bytes) -> None:
        with _tasks_lock:
            others = sum(task.size for task in _tasks if task is not self)
            fits = len(data) <= max(SMALL_RESULT, HELD_MEMORY - others)
            self.size = max(self.size, len(data) * fits)
        if fits:
            self.change(**pickle.loads(data))
        else:
            self.change(running=False, error="The server has no room for the answer: close another large tree first.")


class Worker:
    """One browser tab's jobs, one in each named slot. Asking with a new key cancels that slot's job."""

    def __init__(self) -> None:
        self._slots: dict[str, _Task] = {}
        self._turns = threading.Semaphore(PROCESSES_A_BROWSER)
        _starter.prepare()

    def ask(
        self,
        slot: str,
        key: tuple[object, ...],
        job: Job[Result],
        label: str = "",
        quick: bool = False,
        wait: float = 0,
    ) -> Status[Result]:
        """How the work for `key` stands, after waiting up to `wait` seconds for a new result.

        Work that is new starts. `quick` work is done here and now.
        """
        task = self._slots.get(slot)
        if task is None or task.key != key:
            self.drop(slot)
            task = _Task(key, label)
            if quick:
                for change in _changes(job):
                    task.change(**change)
            else:
                task.start(job, self._turns)
            self._slots[slot] = task
        with task.changed:
            task.changed.wait_for(lambda: not task.status.running or task.status.result is not task.seen.result, wait)
            if self._slots.get(slot) is task:  # else it was suspended meanwhile, which is no end
                task.key, task.seen = key, task.status  # an equal key of the newest objects is quicker to compare
        return task.seen

    def holds(self, slot: str, key: tuple[object, ...]) -> bool:
        task = self._slots.get(slot)
        return task is not None and task.key == key

    @property
    def unfinished(self) -> list[Status[Any]]:
        """The status of each job that was still running when it was last asked about."""
        return [task.seen for task in list(self._slots.values()) if task.seen.running]

    @property
    def has_news(self) -> bool:
        """Whether a job has ended or given a result since it was last asked about."""
        tasks = list(self._slots.values())
        return any(
            task.status.running != task.seen.running or task.status.result is not task.seen.result for task in tasks
        )

    def stop(self) -> None:
        """End the work that the user waits for. It stays stopped until it is dropped or its key changes."""
        for task in list(self._slots.values()):
            if task.status.label:
                task.change(running=False, error=STOPPED)

    def drop(self, slot: str) -> None:
        if task := self._slots.pop(slot, None):
            task.change(running=False)
            task.size = 0

    def suspend(self) -> None:
        """End all that still runs, as the tab has gone. If it comes back and asks, the work starts again."""
        for slot, task in list(self._slots.items()):
            if task.status.running:
                self.drop(slot)
