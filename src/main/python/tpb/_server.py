"""Starts `tpb serve`, and exchanges lines of JSON with it."""

from __future__ import annotations

import contextlib
import itertools
import json
import logging
import math
import os
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

PROTOCOL = 1

logger = logging.getLogger("tpb")

_INSTALL_JAVA = (
    "tpb needs Java, version 17 or newer (Debian, Ubuntu: apt install default-jre;"
    " conda: conda install -c conda-forge openjdk; elsewhere: https://adoptium.net)"
)
_USERS_OPTIONS = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_ERRORS = {"request": ValueError, "storage": OSError}


class Server:
    """One Java process. It ends when its input closes, so also when Python is killed."""

    def __init__(self, folder: Path) -> None:
        # A checkout has no jars in its package, and names its classes in this variable.
        classes = os.environ.get("TPB_CLASSPATH") or str(Path(__file__).parent / "lib" / "*")
        # A JVM writes its own warnings to standard output, unless it is told otherwise.
        options = ["-XX:-UsePerfData", "-Xlog:disable", "-cp", classes]
        # Even in a run of 300 trials, the optimizing compiler costs more time than it saves.
        options.append("-XX:TieredStopAtLevel=1")
        # The simplest garbage collector starts soonest, but Java refuses to be given two.
        if not any("GC" in os.environ.get(name, "") for name in _USERS_OPTIONS):
            options.append("-XX:+UseSerialGC")
        command = [_java(), *options, "tpb.cli.Main", "serve", "--", str(folder)]
        environment = dict(os.environ)
        # In an ASCII locale, Java cannot open a file whose name holds a letter like µ.
        if environment.get("LC_ALL") in ("C", "POSIX"):
            environment["LC_ALL"] = "C.UTF-8"
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=environment,
            # Ctrl-C must reach Python alone, which may well go on with the study afterwards.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._owner = os.getpid()
        self._tags = itertools.count()
        self._lock = threading.Lock()

    def is_running(self) -> bool:
        """Returns whether requests can be sent. A forked process must start its own server."""
        return self._owner == os.getpid() and self._process.poll() is None

    def request(self, op: str, **fields: object) -> dict[str, Any]:
        """Returns the answer to a request, or raises its error."""
        with self._lock:
            tag = next(self._tags)
            line = json.dumps(_plain({"protocol": PROTOCOL, "op": op, "tag": tag, **fields}))
            answer = self._exchange(line, tag)
        if not answer["ok"]:
            raise _ERRORS.get(answer["kind"], RuntimeError)(answer["error"])
        return answer

    def close(self) -> None:
        """Waits for the process to write its files and end."""
        if self._owner != os.getpid():
            return
        try:
            # A forked process may still hold the input open, so closing that is not enough.
            if self.is_running():
                for warning in self.request("close")["warnings"]:
                    logger.warning("%s", warning)
        except (OSError, RuntimeError, ValueError) as error:
            logger.warning("The study is stored, but not all of its tables and pictures: %s", error)
        finally:
            self._process.communicate()
            self._log.close()

    def _exchange(self, line: str, tag: int) -> dict[str, Any]:
        assert self._process.stdin and self._process.stdout
        with contextlib.suppress(OSError):  # If Java has ended, its log says why.
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        # After Ctrl-C, all or part of the answer to the interrupted request comes first.
        for received in self._process.stdout:
            with contextlib.suppress(ValueError):
                answer = json.loads(received)
                if isinstance(answer, dict) and answer.get("tag", tag) == tag and "ok" in answer:
                    return answer
        status = self._process.wait()
        self._log.seek(0)
        log = self._log.read().decode(errors="replace").strip()
        if any(sign in log for sign in ("ClassVersionError", "Unrecognized", "Java Runtime")):
            raise RuntimeError(f"{_INSTALL_JAVA}. Java said: {log}")
        raise RuntimeError(f"Java ended with status {status}; all that was told is stored. {log}")


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=os.path.join(home, "bin"))) or shutil.which("java")
    if not java:
        raise RuntimeError(f"{_INSTALL_JAVA}. There is none on the PATH or in JAVA_HOME.")
    return java


def _plain(value: Any) -> Any:
    """Turns paths and the types of NumPy, pandas and PyTorch into those that JSON has."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping) or hasattr(value, "items"):
        return {str(key): _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist") and type(value.tolist()) is not type(value):
        return _plain(value.tolist())
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    try:
        number = float(value)
    except TypeError:
        return repr(value)
    return number if math.isfinite(number) else str(number)


def toml(problem: Mapping[str, Any]) -> str:
    """Writes a problem that is given as nested dictionaries as the text of a problem file."""
    return "".join(_toml_entry(key, value) + "\n" for key, value in _plain(problem).items())


def _toml_entry(key: str, value: Any) -> str:
    if isinstance(value, dict):
        text = "{" + ", ".join(_toml_entry(*entry) for entry in value.items()) + "}"
    else:
        text = json.dumps(value, ensure_ascii=False)
    return f"{json.dumps(key, ensure_ascii=False)} = {text}"
