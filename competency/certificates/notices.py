from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate, Suspension, VoidRequest
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role
from quizzes.attempts.models import Result


def _certificate_is_withdrawn(notices: Sequence[Notice]) -> list[Notice]:
    issued = Certificate.objects.filter(pk__among={each.record_id for each in notices})
    withdrawn = set(issued.exclude(voiding=None, revocation=None).values_list("pk", flat=True))
    return [each for each in notices if each.record_id in withdrawn]


def _suspension_is_lifted(notices: Sequence[Notice]) -> list[Notice]:
    signed = Suspension.objects.filter(signature__among={each.record_id for each in notices})
    lifted = set(signed.exclude(reinstatement=None).values_list("signature", flat=True))
    return [each for each in notices if each.record_id in lifted]


def _is_off_again(notices: Sequence[Notice]) -> list[Notice]:
    theirs = Suspension.objects.filter(person__among={each.about_id for each in notices if each.about_id})
    off = set(theirs.filter(reinstatement=None).values_list("person", flat=True))
    return [each for each in notices if each.about_id in off]


def _request_is_settled(notices: Sequence[Notice]) -> list[Notice]:
    waiting = set(VoidRequest.objects.waiting().values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in waiting]


def _pass_has_turned_again(notices: Sequence[Notice]) -> list[Notice]:
    later = Result.objects.filter(attempt=OuterRef("attempt"), pk__gt=OuterRef("pk"))
    told = Result.objects.filter(pk__among={each.record_id for each in notices})
    turned = set(told.filter(Exists(later.exclude(passed=OuterRef("passed")))).values_list("pk", flat=True))
    return [each for each in notices if each.record_id in turned]


ISSUED = Kind(
    "certificate.issued",
    _("Your certificate %(number)s was issued. It is valid up to %(last_day)s."),
    ends_when=_certificate_is_withdrawn,
)
ENTERED_LATE = Kind(
    "certificate.entered_late",
    _("Certificate %(number)s of %(person)s was entered late: it fills a period without valid competency."),
    urgent=True,
)
SUSPENDED = Kind(
    "person.suspended",
    _("%(person)s was taken off train duty by %(signer)s."),
    urgent=True,
    ends_when=_suspension_is_lifted,
)
REINSTATED = Kind(
    "person.reinstated",
    _("%(person)s was restored to duty by %(signer)s."),
    ends_when=_is_off_again,
)
REVOKED = Kind("certificate.revoked", _("Certificate %(number)s of %(person)s was revoked."), urgent=True)
VOIDED = Kind(
    "certificate.voided", _("Certificate %(number)s of %(person)s was voided as entered by mistake.")
)
VOID_WAITING = Kind(
    "certificate.void_waiting",
    _("A void of certificate %(number)s of %(person)s needs your signature."),
    urgent=True,
    ends_when=_request_is_settled,
)
VOID_REFUSED = Kind(
    "certificate.void_refused",
    _("The safety officer did not agree to void certificate %(number)s of %(person)s."),
)
CORRECTED = Kind(
    "certificate.corrected",
    _("Certificate %(number)s of %(person)s was corrected. Earlier prints are not valid."),
)
CORRECTION_WAITING = Kind(
    "certificate.correction_waiting",
    _("A correction of certificate %(number)s of %(person)s needs your signature."),
    urgent=True,
    ends_when=_request_is_settled,
)
CORRECTION_REFUSED = Kind(
    "certificate.correction_refused",
    _("The safety officer did not agree to correct certificate %(number)s of %(person)s."),
)
PASS_FELL = Kind(
    "evidence.pass_fell",
    _("The exam of %(person)s on %(day)s is no longer a pass, and a signature relied on it. Review it."),
    urgent=True,
    ends_when=_pass_has_turned_again,
)
PASS_ROSE = Kind(
    "evidence.pass_rose",
    _("The exam of %(person)s on %(day)s was marked again and is now a pass. Review what was signed."),
    ends_when=_pass_has_turned_again,
)


def concerned(holder: Person, *, but: Person) -> list[Person]:
    """The holder and the officers who answer for them, but for whoever acted."""
    return [each for each in (holder, *holders(Role.TI, Role.SAFETY, over=holder.place)) if each != but]


def concerned_by_ending(certificate: Certificate, *, but: Person) -> set[Person]:
    """Also the area officer, where one countersigned an extension of it."""
    holder, granted = certificate.person, certificate.extensions.filter(signature__role=Role.AREA).exists()
    return {*concerned(holder, but=but), *(holders(Role.AREA, over=holder.place) if granted else ())} - {but}


def tell_about(certificate: Certificate, kind: Kind, to: Iterable[Person], *, event: object = None) -> None:
    link = certificate.get_absolute_url()
    tell(
        kind,
        to,
        event=event or certificate.pk,
        link=link,
        number=certificate.number,
        person=certificate.person,
    )


def tell_signers(result: Result, signers: Iterable[Person], *, link: str, gave_cover: bool) -> None:
    """Where cover was given, the safety officer hears too: a signer may since have left."""
    exam = result.attempt
    officers = holders(Role.SAFETY, over=exam.person.place) if gave_cover else []
    kind = PASS_ROSE if result.passed else PASS_FELL
    tell(kind, {*signers, *officers}, event=f"{result.pk}{link}", link=link, person=exam.person, day=exam.day)
