"""What the tests of the job share: running it, and reading its folder without the product."""

import gzip
import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from xml.sax.saxutils import quoteattr

from pipeline.cli import main
from tests.conftest import ROOT

CORPUS = ROOT / "samples" / "corpus"
COMMAND = [sys.executable, "-m", "pipeline", "run"]
LIBRARIES = str(Path(find_spec("apache_beam").origin).parents[1])
"""Where the dependencies are installed, which need not be this environment's own folder."""
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}


def arguments(source, output, *flags):
    return [str(argument) for argument in ("--input", source, "--output", output, *flags)]


def run(source, output, *flags):
    """The exit status of a job launched from this process, which has Beam imported already."""
    try:
        return main(["run", "--workers=1", *arguments(source, output, *flags)])
    except SystemExit as stop:
        return stop.code


def run_apart(source, output, *flags, prefix=(), **variables):
    command = [*prefix, *COMMAND, *arguments(source, output, *flags)]
    return subprocess.run(
        command, env=ENVIRONMENT | variables, capture_output=True, text=True, timeout=300
    )


def sentence(noun="kat", verb="slaapt"):
    """A model-written tree: `De kat slaapt .`"""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<alpino_ds version="1.3">
  <node id="0" rel="top" cat="top" begin="0" end="4">
    <node id="1" rel="--" cat="smain" begin="0" end="3">
      <node id="2" rel="su" cat="np" begin="0" end="2">
        <node id="3" rel="det" pt="lid" begin="0" end="1" word="De" lemma="de"/>
        <node id="4" rel="hd" pt="n" begin="1" end="2" word={quoteattr(noun)}/>
      </node>
      <node id="5" rel="hd" pt="ww" begin="2" end="3" word={quoteattr(verb)} lemma="slapen"/>
    </node>
    <node id="6" rel="--" pt="let" begin="3" end="4" word="." lemma="."/>
  </node>
</alpino_ds>
""".encode()


def copy_corpus(folder, copies):
    for copy in range(copies):
        shutil.copytree(CORPUS, folder / f"part{copy}")
    return folder


def lines(output, pattern):
    paths = sorted(output.glob(pattern))
    texts = [
        gzip.decompress(p.read_bytes()) if p.suffix == ".gz" else p.read_bytes() for p in paths
    ]
    return [json.loads(line) for text in texts for line in text.splitlines()]


def proofs(output):
    return lines(output, "proofs/**/*.jsonl*")


def failures(output):
    return lines(output, "failures/**/*.jsonl*")


def summary(output):
    return json.loads((output / "summary.json").read_bytes())


def contents(output):
    """Every file, byte for byte, but for the report, which names its folder."""
    files = (path for path in output.rglob("*") if path.is_file() and path.name != "report.html")
    return {path.relative_to(output).as_posix(): path.read_bytes() for path in files}


def analyses(output):
    """What must not depend on the container: ids, words with their types, and links."""
    return sorted((p["id"], json.dumps(p["words"]), p["goal"], p["links"]) for p in proofs(output))
