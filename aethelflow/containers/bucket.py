"""A bucket is Cloud Storage, reached by `gs://` paths through one client for each process.

An object that is missing or forbidden raises an `OSError`, as a file would. Any other trouble is
tried again for a while and then raises `OutageError`, which must never pass for a bad file.
"""

import errno
import io
import mimetypes
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase
from functools import lru_cache
from importlib import import_module
from itertools import groupby, islice
from typing import Any, BinaryIO, cast

from aethelflow.containers.credentials import default_client
from aethelflow.containers.names import path_order
from aethelflow.containers.storage import StoredFile

RETRY_SECONDS = 120.0
LEAST_FETCH, MOST_FETCH = 1 << 16, 8 << 20
DELETIONS = 100
"""As many as one request may hold."""
BATCH_TRIES = 3

_SCHEME = "gs://"
_LISTED = "items(name,size,crc32c,md5Hash,generation),nextPageToken"
_NOT_THE_OBJECT = re.compile(
    r"rate ?limit|quota|billing|accountDisabled|serviceusage|vpcServiceControls|scope\(s\)",
    re.IGNORECASE,
)
"""Cloud Storage also answers 403 when the project, the network or the machine is at fault."""


class BucketError(Exception):
    """Cloud Storage cannot be used. Its message is for the user."""


class OutageError(BucketError):
    """Cloud Storage does not answer, or not as it should."""


def is_bucket(path: object) -> bool:
    return isinstance(path, str) and path.startswith(_SCHEME)


def library() -> Any:
    """Google's package, which takes a while to import and may be absent."""
    # Or the client looks the bucket up after every 404, in a thread that a fork could catch.
    os.environ.setdefault("DISABLE_GCS_PYTHON_CLIENT_OTEL_BUCKET_METADATA", "true")
    try:
        return import_module("google.cloud.storage")
    except ImportError as error:
        raise BucketError('gs:// paths need the [gcp] extra: pip install ".[gcp]"') from error


def machine_client() -> Any:
    return default_client(library())


_connect: Callable[[], Any] = machine_client


def connect_with(make_client: Callable[[], Any]) -> None:
    """Use other credentials than the machine's, in this process and those that it forks."""
    global _connect
    _connect = make_client


@lru_cache(maxsize=1)
def _client(process: int, make_client: Callable[[], Any]) -> Any:
    """A forked process makes its own, since it must not talk over its parent's connections."""
    library()
    return make_client()


def _split(path: str) -> tuple[str, str]:
    bucket, _, name = path.removeprefix(_SCHEME).partition("/")
    return bucket, name


def _blob(path: str) -> Any:
    bucket, name = _split(path)
    if not (bucket[:1].isalnum() and bucket[-1].isalnum()):
        raise FileNotFoundError(errno.ENOENT, "No such bucket", path)
    return _client(os.getpid(), _connect).bucket(bucket).blob(name)


@contextmanager
def _calling(path: str) -> Iterator[Any]:
    """Gives the policy for trying again, and turns the client's errors into ours."""
    library()
    try:
        yield import_module("google.cloud.storage.retry").DEFAULT_RETRY.with_timeout(RETRY_SECONDS)
    except Exception as error:
        cause = getattr(error, "cause", None) or error
        status = getattr(cause, "code", None)
        answer = getattr(getattr(cause, "response", None), "text", "")
        if status == 404:
            raise FileNotFoundError(errno.ENOENT, "Not found (HTTP 404)", path) from error
        if status == 403 and not _NOT_THE_OBJECT.search(answer):
            raise PermissionError(errno.EACCES, "Permission denied (HTTP 403)", path) from error
        if status == 416:
            raise EOFError from error
        problem = " ".join(str(cause).split())
        raise OutageError(f"Cloud Storage fails on {path}: {problem}") from error


def _stored(blob: Any) -> StoredFile:
    """Its checksum tells its version: unlike a time, that is the same wherever it is read."""
    version = blob.crc32c or blob.md5_hash or str(blob.generation)
    return StoredFile(f"{_SCHEME}{blob.bucket.name}/{blob.name}", blob.size, version)


def stat(path: str) -> StoredFile | None:
    """The object of just this name, if there is one."""
    with suppress(FileNotFoundError):
        blob = _blob(path)
        if blob.name and not path.endswith("/"):
            with _calling(path) as retry:
                blob.reload(retry=retry)
            return _stored(blob)
    return None


def exists(path: str) -> bool:
    return stat(path) is not None


def starting_with(prefix: str) -> Iterator[StoredFile]:
    """The objects whose paths start thus, by name. A request lists a thousand."""
    start = _blob(prefix)
    with _calling(prefix) as retry:
        for blob in start.bucket.list_blobs(prefix=start.name, fields=_LISTED, retry=retry):
            if not blob.name.endswith("/"):  # Consoles make empty objects to stand for folders.
                yield _stored(blob)


def find(path: str) -> Iterator[StoredFile]:
    """A bucket has no folders: a path names an object, or is a prefix of objects."""
    if file := stat(path):
        yield file
        return
    for file in starting_with(path.rstrip("/") + "/"):
        yield file
    if file is None:
        raise FileNotFoundError(errno.ENOENT, "No such object or folder", path)


def glob(pattern: str) -> dict[str, StoredFile | None]:
    """The paths that match, as they would on a disk: each with its object, or none for a folder."""
    parts = pattern.rstrip("/").split("/")
    found: dict[str, StoredFile | None] = {}
    for file in starting_with(re.split(r"[*?\[]", pattern)[0]):
        names = file.path.split("/")
        if length := min(_matches(parts, names), default=0):
            found["/".join(names[:length])] = file if length == len(names) else None
    return found


def _matches(parts: list[str], names: list[str], at: int = 0) -> Iterator[int]:
    """The numbers of leading names that the parts of a pattern can stand for."""
    if not parts:
        yield at
        return
    part, rest = parts[0], parts[1:]
    if part == "**":
        yield from _matches(rest, names, at)
    elif "**" in part:  # As in `**.xml`, which is how gsutil has it.
        start, _, end = part.partition("**")
        yield from _matches([f"{start}*", "**", f"*{end.lstrip('*')}", *rest], names, at)
    if at == len(names) or (names[at].startswith(".") and not part.startswith(".")):
        return
    if names[at] == part or fnmatchcase(names[at], part):
        yield from _matches(parts if part == "**" else rest, names, at + 1)


def read(path: str, start: int = 0, size: int = -1) -> bytes:
    """One request, for just these bytes. There are fewer if the object ends first."""
    return _download(_blob(path), path, start, size)


def _download(blob: Any, path: str, start: int, size: int) -> bytes:
    if not size:
        return b""
    first, last = (start or None, None) if size < 0 else (start, start + size - 1)
    with suppress(EOFError), _calling(path) as retry:
        return bytes(blob.download_as_bytes(start=first, end=last, raw_download=True, retry=retry))
    return b""


class _Reader(io.RawIOBase):
    """After a seek it fetches just what is asked for, and then ever more: half of what has been
    read in a row. So it makes few requests, and fetches little in vain."""

    def __init__(self, path: str, expected: int) -> None:
        # The blob learns its generation from the first answer, and then reads no other.
        self._path, self._blob, self._expected = path, _blob(path), expected
        self._buffer, self._base, self._position = b"", 0, 0
        self._run, self._ends = 0, False

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        if whence == os.SEEK_END:
            offset += next(find(self._path)).size
        self._position = offset + (self._position if whence == os.SEEK_CUR else 0)
        return self._position

    def readinto(self, target: Any) -> int:
        view, filled = memoryview(target).cast("B"), 0
        while filled < len(view) and (data := self._take(len(view) - filled)):
            view[filled : filled + len(data)] = data
            filled += len(data)
        return filled

    def readall(self) -> bytes:
        data = _download(self._blob, self._path, self._position, -1)
        self._position += len(data)
        return data

    def _take(self, size: int) -> bytes:
        at = self._position - self._base
        if at < 0 or (at >= len(self._buffer) and not self._ends):
            self._run = self._run + at if at == len(self._buffer) else 0
            ahead = max(self._expected - self._run, self._run // 2, self._run and LEAST_FETCH)
            wanted = max(size, min(ahead, MOST_FETCH))
            self._buffer = _download(self._blob, self._path, self._position, wanted)
            self._base, self._ends, at = self._position, len(self._buffer) < wanted, 0
        data = self._buffer[at : at + size]
        self._position += len(data)
        return data


def open_object(path: str, expected: int = 0) -> BinaryIO:
    """For reading, with `seek`. To say how many bytes will be read in a row saves requests."""
    return cast(BinaryIO, _Reader(path, expected))


def write(path: str, content: bytes) -> None:
    """An upload is atomic: the object appears whole or not at all."""
    _upload(path, io.BytesIO(content), len(content))


@contextmanager
def create(path: str) -> Iterator[BinaryIO]:
    """A temporary file, which becomes the object unless the block raises. Leave it open."""
    with tempfile.TemporaryFile() as draft:
        yield draft
        _upload(path, draft, draft.seek(0, os.SEEK_END))


def _upload(path: str, file: BinaryIO, size: int) -> None:
    blob, (kind, packed) = _blob(path), mimetypes.guess_type(path)
    blob.chunk_size = 4 * MOST_FETCH
    kind = kind if kind and not packed else "application/octet-stream"
    with _calling(path) as retry:
        blob.upload_from_file(file, rewind=True, size=size, content_type=kind, retry=retry)


def delete(paths: Iterable[str]) -> None:
    """Remove those of the objects that exist."""
    for _, together in groupby(paths, key=lambda path: _split(path)[0]):
        while some := list(islice(together, DELETIONS)):
            left = some
            for _ in range(BATCH_TRIES):
                left = _delete_together(left) if len(left) > 1 else left
            for path in left:
                with suppress(FileNotFoundError), _calling(path) as retry:
                    _blob(path).delete(retry=retry)


def _delete_together(paths: list[str]) -> list[str]:
    """One request, which the client does not try again. Gives the objects that may be left."""
    blobs = list(map(_blob, paths))
    with suppress(OSError, OutageError):
        with _calling(paths[0]), blobs[0].client.batch(raise_exception=False) as batch:
            for blob in blobs:
                blob.delete()
        answers = zip(paths, batch._responses, strict=True)
        return [path for path, answer in answers if answer.status_code not in (200, 204, 404)]
    return paths


class BucketStorage:
    """Cloud Storage as a `Storage`."""

    _match: StoredFile | None = None
    """What `glob` gave last, so that finding it takes no request."""

    def find(self, path: str) -> Iterator[StoredFile]:
        match = self._match
        files = [match] if match and match.path == path else find(path)
        return iter(sorted(files, key=lambda file: path_order(file.path)))

    def glob(self, pattern: str) -> Iterator[str]:
        try:
            matches = glob(pattern)
            for path in sorted(matches, key=path_order):
                self._match = matches[path]
                yield path
        finally:
            self._match = None

    def open(self, path: str) -> BinaryIO:
        return open_object(path)
