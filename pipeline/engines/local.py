"""The local engine runs each step on Beam's FnApiRunner, in forked processes that share a queue.

Beam's own multi-processing mode imports Beam anew in every worker, divides the work before it
starts, listens on every network interface, and waits for ever when a worker dies.
"""

import gc
import logging
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, cast

import apache_beam as beam
from apache_beam.options.pipeline_options import PipelineOptions
from apache_beam.runners.portability.fn_api_runner.fn_runner import FnApiRunner

from pipeline.errors import JobError, describe
from pipeline.progress import Progress

_launcher: Connection
"""In a worker, its line to the launcher."""


class LocalEngine:
    def __init__(self, options: PipelineOptions, workers: int, progress: Progress) -> None:
        self._options, self._workers, self._progress = options, workers, progress

    def gather(self, name: str, function: Callable[..., Iterable[Any] | None], *inputs: Any) -> Any:
        return list(function(*inputs) or ())

    def spread(self, name: str, transform: "beam.PTransform[Any, Any]", work: Any) -> Any:
        self._progress.begin(name, len(work))
        gc.freeze()  # Or each worker's collector would copy the launcher's memory by touching it.
        workers: dict[Connection, BaseProcess] = {}
        try:
            for _ in range(min(self._workers, len(work))):
                ours, theirs = multiprocessing.Pipe()
                arguments = theirs, name, transform, self._options
                worker = multiprocessing.get_context("fork").Process(target=_work, args=arguments)
                worker.start()
                workers[ours] = worker
                theirs.close()
            return self._serve(dict(workers), deque(work))
        finally:
            for process in workers.values():
                process.kill()
            for line, process in workers.items():
                process.join()
                line.close()

    def _serve(self, busy: dict[Connection, BaseProcess], queue: deque[Any]) -> list[Any]:
        """Hand out work and collect results, until all workers are done or one has broken."""
        results = []
        while busy:
            for line in cast(list[Connection], wait(list(busy), timeout=0.25)):
                try:
                    match line.recv():
                        case "ready", _:
                            line.send(queue.popleft() if queue else None)
                            self._progress.waiting(len(queue))
                        case "result", result:
                            results.append(result)
                            self._progress.count(result)
                        case "broken", message:
                            raise JobError(message)
                        case "done", _:
                            del busy[line]
                except (EOFError, ConnectionError):
                    raise JobError(_obituary(busy[line])) from None
            self._progress.show()
        return results


def _obituary(worker: BaseProcess) -> str:
    worker.join()
    status = worker.exitcode or 0
    if status == -signal.SIGKILL:
        return "a worker was killed; if memory ran out, try fewer --workers"
    return f"a worker died: {signal.strsignal(-status) if status < 0 else f'exit status {status}'}"


def _work(
    launcher: Connection,
    name: str,
    transform: "beam.PTransform[Any, Any]",
    options: PipelineOptions,
) -> None:
    global _launcher
    _launcher = launcher
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The launcher gets Ctrl-C too, and ends us.
    threading.Thread(target=_end_with_launcher, daemon=True).start()
    try:
        with beam.Pipeline(FnApiRunner(), options) as pipeline:
            results = pipeline | beam.Impulse() | beam.FlatMap(_take_work) | name >> transform
            (results[0] if isinstance(results, list) else results) | beam.Map(_hand_in)
    except Exception as error:
        logging.exception("%s failed", name)
        launcher.send(("broken", describe(error)))
    else:
        launcher.send(("done", None))


def _take_work(_: bytes) -> Iterator[Any]:
    while True:
        _launcher.send(("ready", None))
        if (work := _launcher.recv()) is None:
            return
        yield work


def _hand_in(result: Any) -> None:
    _launcher.send(("result", result))


def _end_with_launcher() -> None:
    """Even `kill -9` of the launcher leaves no worker behind."""
    cast(BaseProcess, multiprocessing.parent_process()).join()
    os._exit(1)
