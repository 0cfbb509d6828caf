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
import django
django.setup()
from core.notices.kinds import Kind
print(*Kind._declared)
"""


def test_a_process_that_loads_no_views_knows_every_kind():
    floors = ("core", "quizzes", "competency", "dfcc_training")
    source = "".join(path.read_text() for floor in floors for path in (ROOT / floor).rglob("*.py"))
    written = re.findall(r'\bKind\(\s*"([\w.]+)"', source)
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "tests.settings"}
    known = subprocess.check_output([sys.executable, "-c", WORKER], cwd=ROOT, env=environment, text=True)
    assert "exam.rescored" in written
    assert sorted(known.split()) == sorted(written)


def test_a_second_kind_with_the_same_code_is_refused():
    with pytest.raises(ImproperlyConfigured, match=r"staff\.grade_changed"):
        Kind(GRADE_CHANGED.code, "Other words")
    assert Kind.named(GRADE_CHANGED.code) is GRADE_CHANGED
