"""What waits for the reader's signature or approval."""

from collections.abc import Iterator

from django.db.models import Q
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from competency.certificates.models import VoidRequest
from competency.extensions.inbox import waiting_for
from competency.refreshers.results.queries import awaiting_principal
from core.dates import show_day
from core.staff.models import AccountReset
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.needs.roster import stop_rank
from dfcc_training.portal.home.needs.validity import OF_A_LAPSE
from dfcc_training.portal.home.reader import Reader

_REASON_SHOWN = 80


def cases(reader: Reader) -> Iterator[Need]:
    for case in waiting_for(reader.user) if reader.with_a_case else ():
        last_day = case.certificate.extended_last_day
        words = (
            _("Extension case · expired after %(day)s")
            if case.has_lapsed
            else _("Extension case · valid up to %(day)s")
        )
        yield Need(
            rank=stop_rank(reader, case.person_id) or Rank(Urgency.SIGNATURE, last_day),
            tone="bad" if case.has_lapsed else "warn",
            headline=_("Waiting for your signature"),
            detail=words % {"day": show_day(last_day)},
            action=Action(_("Review and sign"), case.get_absolute_url()),
            person_id=case.person_id,
            notices=OF_A_LAPSE if case.has_lapsed else (),
        )


def voids(reader: Reader) -> Iterator[Need]:
    user = reader.user
    if not user.holds(Role.SAFETY):
        return
    waiting = VoidRequest.objects.waiting()
    if not waiting.exists():
        return
    waiting = waiting.filter(certificate__person__place__within=user.place_ids(Role.SAFETY))
    others = waiting.exclude(Q(certificate__person=user) | Q(signature__person=user))
    for void in others.select_related("certificate", "correction"):
        label = _("Decide a correction") if getattr(void, "correction", None) else _("Decide a void")
        yield Need(
            rank=Rank(Urgency.SIGNATURE),
            tone="warn",
            headline=_("Waiting for your signature"),
            detail=f"{void.certificate.number} · {Truncator(void.reason).chars(_REASON_SHOWN)}",
            action=Action(label, reverse("certificates:decide_void", args=[void.pk])),
            person_id=void.certificate.person_id,
            notices=("certificate.void_waiting", "certificate.correction_waiting"),
        )


def results(reader: Reader) -> Iterator[Need]:
    for course in awaiting_principal(reader.user) if reader.user.holds(Role.PRINCIPAL) else ():
        yield Need(
            rank=Rank(Urgency.SIGNATURE, course.last_day),
            tone="warn",
            headline=_("Waiting for your results"),
            detail=f"{course.dates} · {_('Trainees')}: {course.taken}",
            action=Action(
                _("Sign the results") if course.kind_id else _("Enter the results"),
                reverse("refreshers:results", args=[course.pk]),
            ),
            subject=course.name,
            icon="graduation-cap",
        )


def resets(reader: Reader) -> Iterator[Need]:
    if not reader.user.holds(Role.ADMIN):
        return
    for reset in AccountReset.objects.waiting().exclude(person=reader.user):
        yield Need(
            rank=Rank(Urgency.SIGNATURE),
            tone="warn",
            headline=_("An account reset awaits approval"),
            detail=Truncator(reset.reason).chars(_REASON_SHOWN),
            action=Action(_("Review"), reverse("staff:decide_reset", args=[reset.pk])),
            person_id=reset.person_id,
            notices=("staff.reset_asked",),
        )
