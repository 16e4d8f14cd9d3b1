"""Progress is a bar on a terminal, and a plain line now and then anywhere else."""

import shutil
import time
from collections.abc import Callable
from datetime import timedelta
from typing import TextIO

from transforms.receipts import Receipt

BAR_SECONDS = 0.2
LINE_SECONDS = 15
BAR_WIDTH = 20


class Progress:
    """Proving is measured in bytes of input, the other steps in pieces of work."""

    def __init__(
        self, input_size: int, stream: TextIO, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._input_size, self._stream, self._clock = input_size, stream, clock
        self._terminal = stream.isatty()
        self.begin("", 0)

    def begin(self, step: str, pieces: int) -> None:
        self._step, self._pieces, self._waiting = step, pieces, pieces
        self._started = self._shown = self._clock()
        self._trees = self._bytes = self._new_trees = self._new_bytes = 0

    def waiting(self, pieces: int) -> None:
        self._waiting = pieces

    def count(self, result: object) -> None:
        if isinstance(result, Receipt):
            self._trees += result.trees
            self._bytes += result.input_size
            if not result.earlier:  # What a resumed run skips says nothing about its speed.
                self._new_trees += result.trees
                self._new_bytes += result.input_size

    def show(self) -> None:
        now = self._clock()
        if now - self._shown < self._interval(now - self._started):
            return
        self._shown = now
        done, figures = self._measure(now - self._started)
        if self._terminal:
            bar = ("#" * int(done * BAR_WIDTH)).ljust(BAR_WIDTH, "-")
            line = f"{self._step} [{bar}] {done:.0%}{figures}"
            self._write(f"\r{line[: shutil.get_terminal_size().columns - 1]}\x1b[K")
        else:
            self._write(f"{self._step}: {done:.0%}{figures}\n")

    def close(self) -> None:
        if self._terminal:
            self._write("\r\x1b[K")

    def _interval(self, seconds: float) -> float:
        """The longer a step has run, the rarer its lines, down to one in five minutes."""
        return BAR_SECONDS if self._terminal else min(max(LINE_SECONDS, seconds / 5), 300)

    def _measure(self, seconds: float) -> tuple[float, str]:
        if not self._trees:
            started = self._pieces - self._waiting
            return max(started - 1, 0) / max(self._pieces, 1), ""
        figures = f", {self._trees:,} trees"
        if self._new_trees:
            figures += f", {self._new_trees / seconds:,.0f} trees/s"
        if self._new_bytes:
            left = seconds * max(self._input_size - self._bytes, 0) / self._new_bytes
            figures += f", {timedelta(seconds=round(left))} left"
        return min(self._bytes / max(self._input_size, 1), 1), figures

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
