"""Worker processes that can be stopped at once and that die with their parent.

The standard pools do neither: an executor cannot end a running task, and a Pool waits for ever
on a worker that was killed.
"""

import gc
import multiprocessing
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any


class Workers:
    """A queue of tasks, from which the workers and this process all take.

    A thread serves each worker, so that none waits while this process calculates. The task of a
    worker that fails is left to this process, as every task is if no worker could start.
    """

    def __init__(self, job: Callable[[Any], Any], count: int) -> None:
        self._tasks: SimpleQueue[Any] = SimpleQueue()
        self._failed: SimpleQueue[Any] = SimpleQueue()
        self._results: SimpleQueue[Any] = SimpleQueue()
        self._workers: list[tuple[Any, Thread]] = []
        self.pending = 0  # offered, and neither taken back nor collected
        context = multiprocessing.get_context("spawn")
        with suppress(OSError, RuntimeError, pickle.PicklingError, AttributeError, TypeError):
            packed_job = pickle.dumps(job)
            for _ in range(count):
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs,), daemon=True)
                process.start()
                theirs.close()
                thread = Thread(target=self._feed, args=(ours, packed_job), daemon=True)
                thread.start()
                self._workers.append((process, thread))

    def offer(self, task: Any) -> None:
        self.pending += 1
        self._tasks.put(task)

    def take_back(self) -> Any:
        """A task that a worker failed at, or else the next that none has begun, or None."""
        for queue in (self._failed, self._tasks):
            with suppress(Empty):
                task = queue.get_nowait()
                self.pending -= 1
                return task
        return None

    def collect(self, timeout: float) -> list[Any]:
        """The results that have arrived, waiting up to `timeout` seconds for the first."""
        results = []
        with suppress(Empty):
            results.append(self._results.get(timeout=timeout))
            while True:
                results.append(self._results.get_nowait())
        self.pending -= len(results)
        return results

    def close(self) -> None:
        for process, _ in self._workers:
            process.kill()
            self._tasks.put(None)
        for process, thread in self._workers:
            process.join()
            thread.join()

    def _feed(self, connection: Any, packed_job: bytes) -> None:
        task = None
        try:
            with connection:
                connection.recv()
                connection.send_bytes(packed_job)
                connection.recv()
                while (task := self._tasks.get()) is not None:
                    connection.send(task)
                    self._results.put(connection.recv())
        except Exception:  # whatever it was, this process meets it again or does without
            if task is not None:
                self._failed.put(task)


def _serve(connection: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to act on
    gc.set_threshold(50_000)  # a calculation makes many objects and little cyclic garbage
    # Whatever fails here, the parent meets again when it does the task itself.
    with suppress(Exception):
        connection.send("started")
        job = pickle.loads(connection.recv_bytes())
        connection.send("ready")
        while True:
            connection.send(job(connection.recv()))
