"""Shares a batch among worker processes, so that the death of one loses only the item that it held.

The standard library's ProcessPoolExecutor does not do that: one killed worker loses every pending item.
"""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import wait
from typing import Any, TypeVar

Result = TypeVar("Result")

# Results wait in memory until those before them are done. These limit their number and their size.
_LOOKAHEAD_PER_JOB = 100
_MOST_BYTES_WAITING = 16 * 2**20
# Windows can wait on only about this many pipes at once.
_MAX_JOBS_ON_WINDOWS = 60


def in_order(
    work: Callable[[str], Result], items: Sequence[str], jobs: int, lost: Callable[[str], Result]
) -> Generator[Result, None, None]:
    """Yield `work(item)` for each item in turn, using up to `jobs` processes.

    If an item's process dies, `lost(item)` takes the place of its result. Closing the generator ends the
    processes.
    """
    if sys.platform == "win32":
        jobs = min(jobs, _MAX_JOBS_ON_WINDOWS)
    pool = _Pool(work, lost)
    results: dict[int, bytes] = {}
    next_to_send = 0
    try:
        for next_to_yield in range(len(items)):
            send_limit = min(len(items), next_to_yield + jobs * _LOOKAHEAD_PER_JOB)
            while True:
                is_full = sum(map(len, results.values())) > _MOST_BYTES_WAITING
                while len(pool.busy) < jobs and next_to_send < send_limit and not is_full:
                    pool.submit(next_to_send, items[next_to_send])
                    next_to_send += 1
                if next_to_yield in results:
                    break
                results.update(pool.wait_for_results())
            yield pickle.loads(results.pop(next_to_yield))
    finally:
        pool.close()


class _Pool:
    """Worker processes, started as they are needed. Each is known by our end of its pipe."""

    def __init__(self, work: Callable[[str], object], lost: Callable[[str], object]) -> None:
        self.work = work
        self.lost = lost
        self.processes: dict[Any, Process] = {}
        self.busy: dict[Any, tuple[int, str]] = {}  # The position and the item that each worker holds.

    def submit(self, position: int, item: str) -> None:
        idle = [pipe for pipe in self.processes if pipe not in self.busy]
        pipe = idle[0] if idle else self._start_worker()
        with suppress(OSError):  # If the worker has died, that shows when its result is read.
            pipe.send(item)
        self.busy[pipe] = (position, item)

    def wait_for_results(self) -> dict[int, bytes]:
        """Wait until at least one worker has finished or died. Returns the pickled results by position."""
        results = {}
        ready: list[Any] = wait(list(self.busy))
        for pipe in ready:
            position, item = self.busy.pop(pipe)
            try:
                results[position] = pipe.recv_bytes()
            except (EOFError, OSError):
                results[position] = pickle.dumps(self.lost(item))
                self._end_worker(pipe)
        return results

    def close(self) -> None:
        for pipe in list(self.processes):
            self._end_worker(pipe)

    def _start_worker(self) -> Any:
        our_end, their_end = Pipe()
        # We close our copy of the worker's end, so that its death ends the pipe.
        with their_end:
            process = Process(target=_serve, args=(self.work, their_end), daemon=True)
            process.start()
            self.processes[our_end] = process
        return our_end

    def _end_worker(self, pipe: Any) -> None:
        self.processes[pipe].kill()
        self.processes.pop(pipe).join()
        pipe.close()


def _serve(work: Callable[[str], object], pipe: Any) -> None:
    """The life of a worker: answer each item that comes down the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent deals with Ctrl-C.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(work(pipe.recv()))


def _exit_with_parent() -> None:
    """End this worker when the parent ends, even if the parent was killed and could not tidy up."""
    parent = parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
