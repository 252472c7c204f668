"""Work shared among processes, where the death of one loses only the item that it held."""

import os
import signal
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

Result = TypeVar("Result")
_AHEAD = 100  # Items that each process may run ahead of the output.


def in_order(
    work: Callable[[str], Result], items: Sequence[str], jobs: int, lost: Callable[[str], Result]
) -> Generator[Result, None, None]:
    """`work` of each item, or `lost` of it if its process died. Closing the generator ends the processes."""
    processes: dict[Any, Process] = {}
    busy: dict[Any, int] = {}
    done: dict[int, Result] = {}
    sent = 0

    def free_pipe() -> Connection:
        for pipe in processes.keys() - busy:
            return pipe
        ours, theirs = Pipe()
        with theirs:
            (process := Process(target=_serve, args=(work, theirs), daemon=True)).start()
            processes[ours] = process
        return ours

    def end(pipe: Any) -> None:
        processes[pipe].kill()
        processes.pop(pipe).join()
        pipe.close()

    try:
        for due in range(len(items)):
            while True:
                while len(busy) < jobs and sent < min(len(items), due + jobs * _AHEAD):
                    pipe: Any = free_pipe()
                    with suppress(OSError):  # A death shows when the answer is read.
                        pipe.send(items[sent])
                    busy[pipe], sent = sent, sent + 1
                if due in done:
                    break
                for pipe in wait(list(busy)):
                    number = busy.pop(pipe)
                    try:
                        done[number] = pipe.recv()
                    except (EOFError, OSError):
                        done[number] = lost(items[number])
                        end(pipe)
            yield done.pop(due)
    finally:
        for pipe in list(processes):
            end(pipe)


def _serve(work: Callable[[str], object], pipe: Connection) -> None:
    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=follow_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(work(pipe.recv()))
