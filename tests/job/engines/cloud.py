"""Runs a command beside a stand-in for the cloud. Only for use in a namespace without a network.

    python -m tests.job.engines.cloud UPLOAD DOWNLOAD COMMAND...

The bucket `treebanks` starts as a copy of the folder UPLOAD, and is copied to DOWNLOAD in the end.
"""

import os
import socket
import subprocess
import sys
from pathlib import Path

PORT = 9023


def main(upload, download, *command):
    assert [name for _, name in socket.if_nameindex() if name != "lo" and is_up(name)] == []
    from gcp_storage_emulator.server import create_server
    from google.cloud import storage

    os.environ["STORAGE_EMULATOR_HOST"] = f"http://localhost:{PORT}"
    with create_server("localhost", PORT, in_memory=True, default_bucket="treebanks"):
        bucket = storage.Client.create_anonymous_client().bucket("treebanks")
        for path in Path(upload).rglob("*"):
            if path.is_file():
                bucket.blob(str(path.relative_to(upload))).upload_from_string(path.read_bytes())
        status = subprocess.run(command).returncode
        for blob in bucket.list_blobs():
            (path := Path(download, blob.name)).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(blob.download_as_bytes(raw_download=True))
    return status


def is_up(interface):
    return bool(subprocess.check_output(["ip", "link", "show", "up", "dev", interface]))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
