"""A measurement is the time, memory and output of one real `aethelflow run`."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# A child's peak memory starts from its parent's, so a small process stands between us and the job.
_USAGE = """
import os, subprocess, sys
job = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(job.pid, 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(bool(status))
"""
_MAXRSS_PER_MIB = 2**20 if sys.platform == "darwin" else 2**10


@dataclass(frozen=True)
class Measurement:
    wall: float
    cpu: float
    """Seconds, of all its processes together."""
    peak: float
    """MiB, of its largest process."""
    trees: int
    words: int
    entries: int
    """Of the lexicon."""
    records_size: int
    """Bytes of proofs and failures."""


def measure(corpus: Path, *flags: str) -> Measurement:
    """With one worker, unless the flags say otherwise."""
    output = Path(tempfile.mkdtemp(prefix="aethelflow-benchmark-"))
    job = [sys.executable, "-m", "pipeline", "run", "--input", str(corpus), "--output", str(output)]
    command = [sys.executable, "-c", _USAGE, *job, "--workers", "1", *flags]
    try:
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        wall = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"the job failed on {corpus}:\n{done.stderr}")
        cpu, peak = map(float, done.stdout.split())
        summary = json.loads((output / "summary.json").read_bytes())
        shards = [*output.glob("proofs/*"), *output.glob("failures/*/*")]
        return Measurement(
            wall,
            cpu,
            peak / _MAXRSS_PER_MIB,
            summary["trees"],
            sum(summary["words"].values()),
            summary["lexicon"]["entries"],
            sum(shard.stat().st_size for shard in shards),
        )
    finally:
        shutil.rmtree(output)
