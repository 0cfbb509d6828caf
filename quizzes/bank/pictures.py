"""Who may see a picture. Scans of certificates share the store, so only what a question shows is served."""

import re

from django.db.models import Q
from django.http import FileResponse, Http404

from core import uploads
from core.staff.models import Person
from quizzes.bank.models import APPROVERS, QuestionVersion

_NAME = re.compile(rf"[0-9a-f]{{64}}\.(?:{'|'.join(uploads.PICTURES)})")


def may_see(user: Person, name: str) -> bool:
    if not _NAME.fullmatch(name):
        return False
    showing = QuestionVersion.objects.filter(
        Q(picture=name) | Q(options__icontains=name) | Q(key__icontains=name)
    )
    if user.holds(*APPROVERS):
        return showing.exists()
    dealt = (
        Q(answers__attempt__person=user),
        Q(turn__round__person=user),
        Q(answers__attempt__sitting__examiner=user),
    )
    return any(showing.filter(each).exists() for each in dealt)


def serve(user: Person, name: str) -> FileResponse:
    if not may_see(user, name):
        raise Http404
    return uploads.response(name, "picture")
