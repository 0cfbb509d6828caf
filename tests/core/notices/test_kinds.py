import os
import re
import subprocess
import sys

import pytest
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from core.notices.kinds import Kind
from core.notices.notices import GRADE_CHANGED

ROOT = settings.PACKAGE_DIR.parent
WORKER = """
import sys, django
django.setup()
from core.notices.kinds import Kind
print(*Kind._declared)
print(*sys.modules)
"""


def test_starting_django_alone_loads_every_kind_and_receiver():
    floors = ("core", "quizzes", "competency", "dfcc_training")
    files = [path for floor in floors for path in (ROOT / floor).rglob("*.py")]
    written = re.findall(r'\bKind\(\s*"([\w.]+)"', "".join(path.read_text() for path in files))
    wired = [path for path in files if path.stem in ("notices", "receivers")]
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    said = subprocess.check_output([sys.executable, "-c", WORKER], cwd=ROOT, env=environment, text=True)
    known, loaded = (line.split() for line in said.splitlines())
    assert "exam.rescored" in written
    assert sorted(known) == sorted(written)
    assert {".".join(path.relative_to(ROOT).with_suffix("").parts) for path in wired} - {*loaded} == set()


def test_a_second_kind_with_the_same_code_is_refused():
    with pytest.raises(ImproperlyConfigured, match=r"staff\.grade_changed"):
        Kind(GRADE_CHANGED.code, "Other words")
    assert Kind.named(GRADE_CHANGED.code) is GRADE_CHANGED
