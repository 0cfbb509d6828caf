"""Tests that need a real part run where it is there, and say so where it is not. In CI they may not skip."""

import os
import shutil
from importlib.util import find_spec

import pytest


def lacking(what):
    if os.environ.get("CI") == "true":
        pytest.fail(f"CI needs {what}")
    pytest.skip(f"needs {what}", allow_module_level=True)


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or lacking(f"{names[0]} on PATH")


def library(name):
    if not find_spec(name):
        lacking(f"the library {name}")
