"""The Java process of `tpb serve`, and the text that is exchanged with it."""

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

Row = dict[str, Any]

_logger = logging.getLogger("tpb")
_ERRORS = {"request": ValueError, "storage": OSError}
_INSTALL_JAVA = (
    "tpb needs Java, version 17 or newer (Debian, Ubuntu: apt install default-jre;"
    " conda: conda install -c conda-forge openjdk; elsewhere: https://adoptium.net)"
)


class Server:
    """A Java process, started on demand. It ends once Python and its forks have all ended."""

    def __init__(self, folder: Path, log_level: int = logging.WARNING) -> None:
        self._folder = folder
        self._log_level = log_level
        self._owner = 0
        self._tags = itertools.count()
        self._lock = threading.RLock()

    def request(self, op: str, **fields: object) -> Row:
        """Returns the fields of the answer to a request, or raises its error."""
        with self._lock:
            if not self._is_running():
                self._start()
            answer = self._exchange({"protocol": 1, "op": op, "tag": next(self._tags), **fields})
        if not answer["ok"]:
            raise _ERRORS.get(answer["kind"], RuntimeError)(answer["error"])
        for warning in answer["warnings"]:
            _logger.log(self._log_level, "%s", warning)
        return {k: v for k, v in answer.items() if k not in ("protocol", "ok", "tag", "warnings")}

    def close(self) -> None:
        """Waits for the process to write its files and end."""
        with self._lock:
            if self._is_running():
                try:
                    # A forked process may still hold the input open, so closing that is not enough.
                    self.request("close")
                except (OSError, RuntimeError, ValueError) as error:
                    _logger.warning("The study is stored, but not its tables or picture: %s", error)
                finally:
                    self._process.communicate()
                    self._log.close()

    def _is_running(self) -> bool:
        """A forked process must start its own Java."""
        return self._owner == os.getpid() and self._process.poll() is None

    def _start(self) -> None:
        environment = dict(os.environ)
        home = environment.get("JAVA_HOME")
        java = (home and shutil.which("java", path=Path(home, "bin"))) or shutil.which("java")
        if not java:
            raise RuntimeError(f"{_INSTALL_JAVA}. There is none on the PATH or in JAVA_HOME.")
        # A checkout has no jars in its package, and names its classes in this variable.
        classes = environment.get("TPB_CLASSPATH") or str(Path(__file__).parent / "lib" / "*")
        # Java must not log among the answers, and its optimizing compiler costs more than it saves.
        options = ["-XX:-UsePerfData", "-Xlog:disable", "-XX:TieredStopAtLevel=1", "-cp", classes]
        # The simplest garbage collector starts soonest, but Java refuses to be given two.
        if not any("JAVA" in name and "GC" in value for name, value in environment.items()):
            options.append("-XX:+UseSerialGC")
        # In an ASCII locale, Java cannot open a file whose name holds a letter like µ.
        if environment.get("LC_ALL") in ("C", "POSIX"):
            environment["LC_ALL"] = "C.UTF-8"
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process: subprocess.Popen[bytes] = subprocess.Popen(
            [java, *options, "tpb.cli.Main", "serve", "--", str(self._folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=environment,
            # Ctrl-C must reach Python alone, which may well go on with the study afterwards.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._owner = os.getpid()

    def _exchange(self, request: Row) -> Row:
        assert self._process.stdin and self._process.stdout
        line, tag = json.dumps(_plain(request)), request["tag"]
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


def _plain(value: Any) -> Any:
    """Turns paths and the types of NumPy, pandas and PyTorch into those that JSON has."""
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        # A file name that is not UTF-8 holds lone surrogates, which no JSON reader has to accept.
        return value.encode(errors="backslashreplace").decode()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "items"):
        return {_plain(str(key)): _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist") and type(value.tolist()) is not type(value):
        return _plain(value.tolist())
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    try:
        number = float(value)
    except TypeError:
        return repr(value)
    return number if math.isfinite(number) else str(number)


def as_toml(problem: Mapping[str, Any]) -> str:
    """Writes dictionaries as a problem file. An inline table of TOML is JSON with = for a colon."""
    write = json.JSONEncoder(separators=(", ", " = "), ensure_ascii=False).encode
    return "".join(f"{write(key)} = {write(value)}\n" for key, value in _plain(problem).items())
