import subprocess

import pytest

from tests.job.helpers import CORPUS, run


@pytest.fixture(scope="session")
def sample_run(tmp_path_factory):
    output = tmp_path_factory.mktemp("sample") / "out"
    assert run(CORPUS, output) == 0
    return output


@pytest.fixture(scope="session")
def pieced_run(tmp_path_factory):
    """The sample run again, as `small_pieces` makes it."""
    output = tmp_path_factory.mktemp("pieced") / "out"
    with pytest.MonkeyPatch.context() as monkeypatch:
        _shrink(monkeypatch)
        assert run(CORPUS, output) == 0
    return output


@pytest.fixture
def small_pieces(monkeypatch):
    _shrink(monkeypatch)


def _shrink(monkeypatch):
    """Makes a small corpus into many batches, shards, partial lexicons and lexicon shards."""
    monkeypatch.setattr("aethelflow.corpus.inputs.BATCH_TREES", 15)
    monkeypatch.setattr("transforms.read.SHARD_WEIGHT", 60)
    monkeypatch.setattr("transforms.lexicon.GROUP_BYTES", 3000)
    monkeypatch.setattr("transforms.lexicon.BLOCK_ENTRIES", 4)
    monkeypatch.setattr("transforms.lexicon.RANGE_BLOCKS", 12)


@pytest.fixture(scope="session")
def offline():
    """A prefix that runs a command with loopback as its only network.

    Google's clients look for credentials on the network, so they are never run without it.
    """
    script = 'ip link set lo up && NO_GCE_CHECK=true exec "$@"'
    return _namespace("--net", script, "a network namespace with only loopback")


@pytest.fixture
def small_disk(tmp_path):
    """A folder, and a prefix that runs a command with a disk of 256 KiB mounted on it."""
    (disk := tmp_path / "disk").mkdir()
    script = f'mount -t tmpfs -o size=256k tmpfs "{disk}" && exec "$@"'
    return disk, _namespace("--mount", script, "a small disk in a mount namespace")


def _namespace(kind, script, what):
    for user in ([], ["--map-root-user"]):
        prefix = ["unshare", *user, kind, "sh", "-c", script, "sh"]
        try:
            subprocess.run([*prefix, "true"], check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            continue
        return prefix
    return pytest.skip(f"cannot make {what} here")
