"""Starting the processes that run background jobs, on any system."""

import importlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple

import psutil

# Windows cannot fork, and macOS's own libraries may crash in a forked process.
START_METHOD = "forkserver" if sys.platform == "linux" else "spawn"


class JobProcess(NamedTuple):
    process: BaseProcess
    pipe: Any  # a two-way Connection, whose class differs between systems

    def memory(self) -> int:
        """The bytes of memory that the process holds now, or 0 if it has ended."""
        try:
            return psutil.Process(self.process.pid).memory_info().rss
        except psutil.Error:
            return 0

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class ProcessStarter:
    """Hands out processes that each run `serve(pipe)`, and keeps the next one ready.

    A spawned process takes a second or more to import the `modules` that jobs need, which no job should wait for.
    """

    def __init__(self, serve: Callable[[Any], None], modules: Sequence[str], method: str = START_METHOD) -> None:
        self._serve, self._modules = serve, modules
        self._context: Any = multiprocessing.get_context(method)
        if method == "forkserver":
            self._context.set_forkserver_preload(list(modules))
        self._ready: JobProcess | None = None
        self._lock = threading.Lock()

    def take(self) -> JobProcess:
        """Return a process that has had no job yet. The caller must end it."""
        with self._lock:
            taken, self._ready = self._ready_or_new(), None
        self.prepare()
        return taken

    def prepare(self) -> None:
        """Start a process for the next `take` unless there is one, without waiting for it."""

        def start() -> None:
            with self._lock:
                self._ready = self._ready_or_new()

        threading.Thread(target=start, daemon=True).start()

    def _ready_or_new(self) -> JobProcess:
        if self._ready and self._ready.process.is_alive():
            return self._ready
        ours, theirs = self._context.Pipe()
        with theirs:
            process = self._context.Process(target=_main, args=(self._serve, self._modules, theirs), daemon=True)
            process.start()
        return JobProcess(process, ours)


def _main(serve: Callable[[Any], None], modules: Sequence[str], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server
    threading.Thread(target=_end_with_server, daemon=True).start()
    for module in modules:
        importlib.import_module(module)
    serve(pipe)


def _end_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)
