"""Imports cocopp without letting it download its archive listings or write to the user's cache."""

import importlib
import os
import tempfile
import urllib.request
import warnings
from types import ModuleType
from typing import NoReturn
from unittest import mock

_CACHE = tempfile.TemporaryDirectory()


def _refuse(*_: object, **__: object) -> NoReturn:
    raise OSError("downloads are switched off")


def import_cocopp() -> ModuleType:
    private = {"HOME": _CACHE.name, "XDG_CACHE_HOME": _CACHE.name, "MPLCONFIGDIR": _CACHE.name}
    os.environ.update(private, MPLBACKEND="Agg")
    with (
        mock.patch.multiple(urllib.request, urlretrieve=_refuse, urlopen=_refuse),
        warnings.catch_warnings(),
    ):
        warnings.simplefilter("ignore")
        return importlib.import_module("cocopp")
