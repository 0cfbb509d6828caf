from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

ISSUED = Kind(
    "certificate.issued", _("Your certificate %(number)s was issued. Its last day is %(last_day)s.")
)
ENTERED_LATE = Kind(
    "certificate.entered_late",
    _("Certificate %(number)s of %(person)s was entered late: it covers time already flagged as uncovered."),
    urgent=True,
)
SUSPENDED = Kind("person.suspended", _("%(person)s was suspended from duty by %(signer)s."), urgent=True)
REINSTATED = Kind("person.reinstated", _("%(person)s was reinstated by %(signer)s."))
REVOKED = Kind("certificate.revoked", _("Certificate %(number)s of %(person)s was revoked."), urgent=True)
VOIDED = Kind(
    "certificate.voided", _("Certificate %(number)s of %(person)s was voided as entered by mistake.")
)
VOID_WAITING = Kind(
    "certificate.void_waiting",
    _("A void of certificate %(number)s of %(person)s needs your signature."),
    urgent=True,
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
)
CORRECTION_REFUSED = Kind(
    "certificate.correction_refused",
    _("The safety officer did not agree to correct certificate %(number)s of %(person)s."),
)
PASS_FELL = Kind(
    "evidence.pass_fell",
    _("The exam of %(person)s on %(day)s is no longer a pass, and a signature relied on it. Review it."),
    urgent=True,
)
PASS_ROSE = Kind(
    "evidence.pass_rose",
    _("The exam of %(person)s on %(day)s was marked again and is now a pass. Review what was signed."),
)
