"""Slips, circulars, questions and signing officers, which someone must keep up to date."""

from collections.abc import Iterator
from urllib.parse import urlencode

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from core.dates import show_day, today
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.home.vacancies import vacancies
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook import circulation
from quizzes.rulebook.models import EDITORS, Slip
from quizzes.scenarios import registry


def unacknowledged_slips(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(*circulation.REGISTER_READERS):
        return
    for document, count in circulation.outstanding(reader.user):
        words = ngettext(
            "%(count)s person has not acknowledged it", "%(count)s people have not acknowledged it", count
        )
        action = Action(_("See who"), f"{document.register_url}?state=waiting")
        yield _routine(str(document), "file-text", words % {"count": count}, action)


def draft_slips(reader: Reader) -> Iterator[Need]:
    if reader.user.holds(*EDITORS):
        for slip in Slip.objects.visible_to(reader.user).drafts():
            yield _routine(str(slip), "file-pen", _("Draft"), Action(_("Review"), slip.get_absolute_url()))


def questions(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(*EDITORS):
        return
    day, versions = today(), QuestionVersion.objects
    if count := versions.awaiting_review_on(day).count() + len(registry.awaiting_review(day)):
        words = _("Awaiting review after a slip: %(count)s") % {"count": count}
        yield _routine(_("Questions"), "list-checks", words, Action(_("Review"), reverse("bank:review")))
    if count := versions.live_on(day).filter(Q(author=None) | ~Q(author=reader.user), approval=None).count():
        words = _("Awaiting your approval: %(count)s") % {"count": count}
        yield _routine(_("Questions"), "list-checks", words, Action(_("Approve"), reverse("bank:rules")))


def vacant_roles(reader: Reader) -> Iterator[Need]:
    for vacancy in vacancies() if reader.user.holds(Role.ADMIN) else ():
        day = show_day(vacancy.first_day)
        form = urlencode(
            {"role": vacancy.role.value, "place": vacancy.place.pk, "first_day": day, "next": "/"}
        )
        yield Need(
            rank=Rank(Urgency.DUE, vacancy.first_day),
            tone="bad" if vacancy.has_begun else "warn",
            headline=_("Vacant now") if vacancy.has_begun else _("Vacant from %(day)s") % {"day": day},
            action=Action(_("Give a role"), f"{reverse('staff:appoint')}?{form}"),
            subject=f"{vacancy.role.label}, {vacancy.place}",
            icon="user-plus",
        )


def _routine(subject: str, icon: str, headline: str, action: Action) -> Need:
    return Need(
        rank=Rank(Urgency.ROUTINE), tone="plain", headline=headline, action=action, subject=subject, icon=icon
    )
