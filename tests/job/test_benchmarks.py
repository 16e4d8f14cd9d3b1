"""The benchmark still runs. What it measures is not judged here."""

import re
import sys

import pytest

from benchmarks import __main__ as benchmark
from benchmarks.jobs import measure
from tests.job.helpers import CORPUS, summary


@pytest.mark.slow
def test_every_table_is_printed(sample_run, monkeypatch, capsys):
    real = measure(CORPUS, then=benchmark.AFTERWARDS)
    assert real.trees == summary(sample_run)["trees"]
    assert min(real.wall, real.cpu, real.peak, real.records_size) > 0
    assert all(usage.cpu > 0 for usage in real.afterwards.values())

    monkeypatch.setattr(benchmark, "measure", lambda *_, **__: real)  # A job takes seconds.
    monkeypatch.setattr(sys, "argv", ["benchmarks", str(CORPUS), "--scale", "0.001"])
    benchmark.main()
    tables = re.findall(r"### .+\n\n((?:\|.+\|\n){3,})", capsys.readouterr().out)
    assert len(tables) == len(benchmark.SECTIONS)
    for table in tables:
        assert len({row.count("|") for row in table.splitlines()}) == 1
