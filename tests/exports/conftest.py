import json
import shutil

import pytest


@pytest.fixture(scope="session")
def sharded(paper, tmp_path_factory):
    """The proofs of `paper`, four to a shard."""
    run = shutil.copytree(paper, tmp_path_factory.mktemp("sharded") / "run")
    shards = sorted(run.glob("proofs/*"))
    lines = [line for shard in shards for line in shard.read_bytes().splitlines(keepends=True)]
    for shard in shards:
        shard.unlink()
    starts = range(0, len(lines), 4)
    for start in starts:
        (run / f"proofs/000000-{start:05}.jsonl").write_bytes(b"".join(lines[start : start + 4]))
    summary = json.loads((run / "summary.json").read_bytes())
    summary["shards"]["proofs"] = len(starts)
    (run / "summary.json").write_text(json.dumps(summary))
    return run
