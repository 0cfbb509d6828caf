"""Endorsing a granted extension on its certificate. The case that leads to it lies a floor above."""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates import permissions
from competency.certificates.extension_bars import check_not_barred
from competency.certificates.models import Certificate, Endorsement, Extension
from competency.certificates.rules.limits import Route, extension_limit, local_route
from competency.certificates.services.standings import announce
from core.audit import ledger
from core.dates import DAY, show_day, today
from core.errors import Refusal
from core.staff.models import Signature


def check_extendable(certificate: Certificate) -> Route:
    """Reads the certificate and its holder afresh, and gives the route by which it can be extended."""
    certificate = Certificate.objects.with_state().get(pk=certificate.pk)
    holder = certificate.person
    permissions.check_serving(holder)
    permissions.check_not_withdrawn(certificate)
    if certificate.is_superseded:
        raise Refusal("superseded", _("A newer certificate has replaced this one."))
    check_not_barred(certificate)
    if permissions.is_suspended(holder):
        raise Refusal("suspended", _("A certificate cannot be extended while its holder is off train duty."))
    route = local_route(certificate.cadre, holder.grade)
    if route is None or holder.cadre != certificate.cadre:
        message = _(
            "Only SMs and ASMs in grades E0 to E3, and MTS, can be extended locally (SR 93(1)/1(b)). "
            "Book the refresher course."
        )
        raise Refusal("no_local_route", message)
    first, last = grantable_days(certificate)
    if first > last:
        message = _(
            "The one year of extension runs only to %(day)s (SR 93(1)/1(b)). Book the refresher course."
        )
        raise Refusal("year_used", message % {"day": show_day(last)})
    return route


def grantable_days(certificate: Certificate) -> tuple[date, date]:
    """The earliest and the latest last day that a countersigner can grant today."""
    return max(certificate.extended_last_day + DAY, today()), extension_limit(certificate.last_day)


def check_extension_day(certificate: Certificate, last_day: date) -> None:
    first, last = grantable_days(Certificate.objects.get(pk=certificate.pk))
    if not first <= last_day <= last:
        message = _(
            "Give a day from %(first)s to %(last)s. Extensions share one year at most (SR 93(1)/1(b))."
        )
        days = {"first": show_day(first), "last": show_day(last)}
        raise Refusal("bad_last_day", message % days, field="last_day")


@ledger.writing()
def endorse_extension(
    *,
    certificate: Certificate,
    last_day: date,
    countersignature: Signature,
    endorsements: Sequence[Endorsement],
) -> Extension:
    """Takes the examiners' endorsements unsaved. It checks the route again, so no signer is skipped."""
    certificate = Certificate.objects.get(pk=certificate.pk)
    route = check_extendable(certificate)
    check_extension_day(certificate, last_day)
    signatures = [*(endorsement.signature for endorsement in endorsements), countersignature]
    roles = sorted(signature.role for signature in signatures[:-1]), countersignature.role
    people = {certificate.person_id, *(signature.person_id for signature in signatures)}
    if roles != (sorted(route.examiners), route.countersigner) or len(people) <= len(signatures):
        raise Refusal("wrong_signers", _("The signatures are not those that SR 93(1)/1(b) asks for."))
    extension = Extension(
        certificate=certificate,
        signed_at=countersignature.signed_at,
        last_day=last_day,
        grade=certificate.person.grade,
        signature=countersignature,
    )
    ledger.save(extension, "certificate.extended", countersignature.person)
    for endorsement in endorsements:
        endorsement.extension = extension
        ledger.save(endorsement, "certificate.endorsed", countersignature.person)
    announce([certificate.person_id], countersignature.person)
    return extension
