import os
import re
import subprocess
import sys

from django.conf import settings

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
