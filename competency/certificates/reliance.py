"""Telling signers that a pass on which they relied has changed. The certificate is theirs to act on."""

from collections.abc import Iterable

from competency.certificates import notices
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role
from quizzes.attempts.models import Result


def tell_signers(result: Result, signers: Iterable[Person], *, link: str, gave_cover: bool) -> None:
    """Where cover was given, the safety officer hears too: a signer may since have left."""
    exam = result.attempt
    officers = holders(Role.SAFETY, over=exam.person.place) if gave_cover else []
    kind = notices.PASS_ROSE if result.passed else notices.PASS_FELL
    tell(kind, {*signers, *officers}, event=f"{result.pk}{link}", link=link, person=exam.person, day=exam.day)
