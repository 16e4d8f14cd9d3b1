"""Cloud Storage, against a stand-in. The client runs where that is all there is to reach."""

import ast
import random
import sys
import textwrap

import pytest

from aethelflow.containers import bucket
from aethelflow.containers.storage import LocalStorage
from benchmarks.bucket_server import Fault
from benchmarks.compact import write
from tests.corpus.test_order import MEMBERS, PATHS

pytestmark = pytest.mark.slow

NOISE = random.Random(0).randbytes(3 << 20)
PRELUDE = """
import os
from aethelflow.containers import bucket

def outcome(function, *arguments):
    try:
        return function(*arguments)
    except Exception as error:
        return type(error).__name__
"""


def printed(cloud, code):
    done = cloud.python("-c", PRELUDE + textwrap.dedent(code))
    assert done.returncode == 0, done.stderr
    return list(map(ast.literal_eval, done.stdout.splitlines()))


def test_a_range_costs_its_own_bytes_and_one_request(cloud):
    write(cloud.folder, [("in/noise", NOISE), ("in/empty", b"")])
    code = """
        for span in (70_000, 60_000), (3 * 2**20 - 5, 99), (3 * 2**20, 1), (3 * 2**20 - 2, -1):
            print(bucket.read("gs://b/in/noise", *span))
        print((bucket.read("gs://b/in/empty"), bucket.open_object("gs://b/in/empty").read(9)))
    """
    assert printed(cloud, code) == [NOISE[70_000:130_000], NOISE[-5:], b"", NOISE[-2:], (b"", b"")]
    counts = cloud.counts()
    assert (counts["bytes from in"], counts["requests"], counts["connections"]) == (60_007, 6, 1)


def test_a_stream_fetches_little_in_vain_and_never_mixes_two_versions(cloud):
    write(cloud.folder, [("in/noise", NOISE)])
    code = """
        file = bucket.open_object("gs://b/in/noise")
        file.seek(1000)
        print(b"".join(file.read(10_000) for _ in range(100)))
        print((file.tell(), file.seek(-3, os.SEEK_END), file.read(7), file.read(7)))
        bucket.write("gs://b/in/noise", bytes(9))
        file.seek(0)
        print(repr(outcome(file.read, 9)))
    """
    end = (1_001_000, len(NOISE) - 3, NOISE[-3:], b"")
    assert printed(cloud, code) == [NOISE[1000:1_001_000], end, "FileNotFoundError"]
    counts = cloud.counts()
    assert counts["bytes from in"] <= 1_500_000
    assert counts["download"] <= 12


def test_finding_and_globbing_are_as_on_a_disk(cloud):
    names = ["a/1.xml", "a/b [1]/2.xml", "a/b [1]/c/3.gz", "a/.git/4.xml", "ab/5.xml", "6 é.xml"]
    write(cloud.folder, [(name, b"x") for name in names])
    patterns = ["a", "a/", "a/1.xml", "*", "a*/*.xml", "**/*.xml", "a/**", "a/b [1]/*", "a/?.x*"]
    patterns += ["a/**/c", "a/.g*", "c*", "**/*.gz"]
    code = f"""
        for pattern in {patterns}:
            matches = bucket.glob("gs://b/" + pattern)
            print(sorted({{file.path[7:] for path in matches for file in bucket.find(path)}}))
        print(list(bucket.glob("gs://b/a/**.xml")))
        paths = "gs://b", "gs://b/a/b", "gs://other/a", "gs://"
        print([outcome(lambda: len(list(bucket.find(path)))) for path in paths])
    """
    disk, start = LocalStorage(), len(str(cloud.folder)) + 1
    matches = (disk.glob(f"{cloud.folder}/{pattern}") for pattern in patterns)
    expected = [sorted({f.path[start:] for p in paths for f in disk.find(p)}) for paths in matches]
    expected.append(["gs://b/a/1.xml", "gs://b/a/b [1]/2.xml"])
    assert printed(cloud, code) == [*expected, [6, *["FileNotFoundError"] * 3]]


def test_numbered_objects_are_in_order(cloud):
    write(cloud.folder, MEMBERS)
    code = """
        storage = bucket.BucketStorage()
        print([file.path[7:] for file in storage.find("gs://b")])
        print([path[7:] for path in storage.glob("gs://b/**/*.xml")])
    """
    assert printed(cloud, code) == [PATHS, PATHS]


def test_writing_and_deleting(cloud):
    write(cloud.folder, [(f"old/{number}", b"") for number in range(1050)])
    cloud.counts(Fault("delete", "old/7", 503, times=30))
    code = """
        bucket.delete([file.path for file in bucket.find("gs://b/old")] + ["gs://b/absent"])
        with bucket.create("gs://b/new/large") as file:
            file.write(b"ab" * (17 << 20))
        def interrupted():
            with bucket.create("gs://b/new/half") as file:
                file.write(b"half")
                raise ValueError
        print(repr(outcome(interrupted)))
    """
    assert printed(cloud, code) == ["ValueError"]
    assert [path.name for path in cloud.folder.rglob("*")] == ["new", "large"]
    assert (cloud.folder / "new/large").read_bytes() == b"ab" * (17 << 20)
    assert cloud.counts()["requests"] < 25


def test_only_a_missing_or_forbidden_object_is_an_os_error(cloud):
    faults = {
        "forbidden": Fault("download", "forbidden", 403),
        "unpaid": Fault("download", "unpaid", 403, message="The billing account is disabled"),
        "expired": Fault("download", "expired", 401),
        "down": Fault("download", "down", 503),
        "hiccup": Fault("download", "hiccup", 503, times=1),
    }
    write(cloud.folder, [(name, b"x") for name in faults])
    cloud.counts(*faults.values())
    code = f"""
        for name in {["absent", *faults]}:
            bucket.RETRY_SECONDS = 60 if name == "hiccup" else 0.1
            print(repr(outcome(bucket.read, "gs://b/" + name)))
        os.environ["STORAGE_EMULATOR_HOST"], bucket.RETRY_SECONDS = "http://127.0.0.1:9", 0.1
        bucket.connect_with(bucket.library().Client.create_anonymous_client)
        print([outcome(call, "gs://b/down") for call in (bucket.read, bucket.exists, bucket.glob)])
    """
    outages = ["OutageError"] * 3
    assert printed(cloud, code) == ["FileNotFoundError", "PermissionError", *outages, b"x", outages]


def test_a_forked_process_has_a_connection_of_its_own(cloud):
    code = """
        bucket.write("gs://b/file", b"x")
        if not os.fork():
            os._exit(sum(bucket.read("gs://b/file") != b"x" for _ in range(5)))
        print((os.wait()[1], bucket.read("gs://b/file")))
    """
    assert printed(cloud, code) == [(0, b"x")]
    assert cloud.counts()["connections"] == 2


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "google.cloud.storage", None)
    with pytest.raises(bucket.BucketError, match=r"\[gcp\] extra"):
        bucket.read("gs://b/file")
