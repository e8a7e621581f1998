"""Runs a command beside a JupyterLab server, and prints the most megabytes that all of them held.

Every JVM is told that the machine has 2 GB, as it would find on Binder, and sizes its heap by that.
"""

import contextlib
import os
import socket
import subprocess
import sys
import tempfile
import time

import psutil  # type: ignore[import-untyped]

# Some notebooks compute for long, so their kernels keep the optimizing compiler for that code.
COMPILER_OPTIONS = (
    "-XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput"
    f" '-XX:CompilerDirectivesFile={os.path.abspath('config/test-jit.json')}'"
)


def megabytes() -> int:
    total = 0
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            total += process.memory_info().rss
    return total // 1_000_000


def free_port() -> int:
    """Another test's server may start at the same moment, and find the default port free too."""
    with socket.create_server(("127.0.0.1", 0)) as unused:
        return int(unused.getsockname()[1])


with tempfile.TemporaryDirectory() as folder:
    own_files = {f"JUPYTER_{kind}_DIR": folder for kind in ("CONFIG", "DATA", "RUNTIME")}
    address = ["--ip=127.0.0.1", f"--port={free_port()}"]
    lab = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", *address],
        cwd=folder,
        env=os.environ | own_files,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        small = os.environ | {"JAVA_TOOL_OPTIONS": f"-XX:MaxRAM=2g {COMPILER_OPTIONS}"}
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
