"""Who may see a picture. Scans of certificates share the store, so only what a question shows is served."""

import re
from collections.abc import Callable

from django.db.models import Q
from django.http import FileResponse, Http404

from core import uploads
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes import keys
from quizzes.bank.models import APPROVERS, QuestionVersion, QuestionVersionQuerySet

_NAME = re.compile(rf"[0-9a-f]{{64}}\.(?:{'|'.join(uploads.PICTURES)})")
Viewer = Callable[[Person, QuestionVersionQuerySet], bool]
_viewers: set[Viewer] = set()


def register(viewer: Viewer) -> None:
    """Lets a higher floor say who else may see the pictures of some of these versions."""
    _viewers.add(viewer)


def may_see(user: Person, name: str) -> bool:
    if not _NAME.fullmatch(name):
        return False
    showing = QuestionVersion.objects.filter(
        Q(picture=name) | Q(options__icontains=name) | Q(key__icontains=name)
    )
    if user.holds(*APPROVERS) and not refusal_of(keys.check_open_to, user):
        return showing.exists()
    return any(viewer(user, showing) for viewer in _viewers)


def serve(user: Person, name: str) -> FileResponse:
    if not may_see(user, name):
        raise Http404
    return uploads.response(name, "picture")
