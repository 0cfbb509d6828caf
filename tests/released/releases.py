"""Each release is a folder beside this file, made by `scripts/record_release.py`."""

import json
import lzma
from datetime import datetime
from functools import cached_property
from pathlib import Path

import pytest


class Release:
    def __init__(self, folder):
        self.folder = folder

    @cached_property
    def facts(self):
        return json.loads(lzma.decompress((self.folder / "facts.json.xz").read_bytes()))

    @property
    def made_at(self):
        return datetime.fromisoformat(self.facts["made_at"])

    def wrong(self, verdicts):
        """The duties that are now judged otherwise, each with both verdicts."""
        both = zip(self.facts["duties"], self.facts["verdicts"], verdicts, strict=True)
        return [(duty, was, now) for duty, was, now in both if was != now]


RELEASES = [Release(each.parent) for each in sorted(Path(__file__).parent.glob("v*/facts.json.xz"))]
of_each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.folder.name)
