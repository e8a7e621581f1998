"""Runs a command beside a JupyterLab server, and prints the most megabytes that all of them held.

Every JVM is told that the machine has 2 GB, as it would find on Binder, and sizes its heap by that.
"""

import contextlib
import os
import subprocess
import sys
import tempfile
import time

import psutil  # type: ignore[import-untyped]


def megabytes() -> int:
    total = 0
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            total += process.memory_info().rss
    return total // 1_000_000


with tempfile.TemporaryDirectory() as folder:
    own_files = {f"JUPYTER_{kind}_DIR": folder for kind in ("CONFIG", "DATA", "RUNTIME")}
    lab = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"],
        cwd=folder,
        env=os.environ | own_files,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        small = os.environ | {"JAVA_TOOL_OPTIONS": "-XX:MaxRAM=2g"}
        command = subprocess.Popen(sys.argv[1:], env=small, stdout=sys.stderr)
        peak = 0
        while command.poll() is None:
            peak = max(peak, megabytes())
            time.sleep(0.25)
        if lab.poll() is not None:
            sys.exit("JupyterLab ended early, so its memory was not counted")
    finally:
        lab.kill()
        lab.wait()
print(peak)
sys.exit(command.returncode)
