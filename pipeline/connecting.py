"""Connecting checks that each path has a file system, and chooses the launcher's credentials."""

import os
import socket
from functools import partial

from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import GoogleCloudOptions, PipelineOptions

from aethelflow.containers import bucket
from pipeline.errors import CallError
from transforms.filesystems import is_local


def connect(paths: list[str], options: PipelineOptions) -> None:
    FileSystems.set_options(options)
    for path in paths:
        _check_path(path)
    if any(map(bucket.is_bucket, paths)):
        bucket.connect_with(partial(_storage_client, options))


def _check_path(path: str) -> None:
    if not path:
        raise CallError("a path is empty")
    if is_local(path):
        return
    try:
        bucket.library() if bucket.is_bucket(path) else FileSystems.get_filesystem(path)
    except bucket.BucketError as error:
        raise CallError(f"{path}: {error}") from error
    except ValueError as error:
        raise CallError(f"{path}: Beam has no file system for such a path") from error


def _storage_client(options: PipelineOptions) -> object:
    """Made by Beam, so that its options for credentials hold."""
    from apache_beam.internal.gcp.auth import get_service_credentials
    from apache_beam.io.gcp.gcsio import create_storage_client

    cloud = options.view_as(GoogleCloudOptions)
    if cloud.no_auth or "STORAGE_EMULATOR_HOST" in os.environ:
        return create_storage_client(options, use_credentials=False)
    # Beam's lookup gives every later socket a timeout, which would cut off a long call to Spark.
    timeout = socket.getdefaulttimeout()
    found = get_service_credentials(options)
    socket.setdefaulttimeout(timeout)
    if found or cloud.impersonate_service_account:
        return create_storage_client(options)
    return bucket.machine_client()  # Beam's would never look again.
