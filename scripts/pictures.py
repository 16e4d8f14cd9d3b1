"""`python -m scripts.pictures` makes the README's pictures afresh, in docs/images/.

It needs Chromium: on PATH, or named by CHROMIUM.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
NET = "samples/everyday/novel.xml"
_OFFLINE = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def render(chromium: str, page: Path, *flags: str) -> bytes:
    """What Chromium prints when it opens a local page with these flags."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [chromium, *_OFFLINE.split(), f"--user-data-dir={profile}", *flags]
        command += ["--no-sandbox"] * (os.geteuid() == 0)  # It will not start as root otherwise.
        done = subprocess.run([*command, page.as_uri()], capture_output=True, timeout=120)
    if done.returncode:
        raise ChildProcessError(f"{chromium} failed on {page}: {done.stderr.decode()[-2000:]}")
    return done.stdout


def make_pictures(chromium: str, folder: Path) -> None:
    # Run elsewhere, so that the report names the paths that a user sees and out/ is left alone.
    with TemporaryDirectory() as scratch:
        Path(scratch, "samples").symlink_to(ROOT / "samples")
        for call in (
            ["show", NET, "-o", str(folder / "net.svg")],
            ["run", "--input", "samples/everyday", "--output", "out/sample", "--workers", "1"],
        ):
            command = [sys.executable, "-m", "pipeline", *call]
            subprocess.run(command, cwd=scratch, check=True, stdout=subprocess.DEVNULL)
        flags = f"--screenshot={folder / 'report.png'}", "--window-size=880,936"
        render(chromium, Path(scratch, "out/sample/report.html"), "--hide-scrollbars", *flags)


if __name__ == "__main__":
    if not (found := shutil.which(os.environ.get("CHROMIUM", "chromium"))):
        sys.exit("Chromium is not on PATH; CHROMIUM=/path/to/chrome names it")
    make_pictures(found, ROOT / "docs" / "images")
