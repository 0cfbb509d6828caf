"""What a higher app knows that bars an extension, such as a failed refresher course."""

from collections.abc import Callable

from competency.certificates.models import Certificate
from competency.certificates.signals import extension_asked

_checks: list[Callable[[Certificate], None]] = []


def register(check: Callable[[Certificate], None]) -> None:
    """The check raises a `Refusal` for a certificate that cannot be extended."""
    if check not in _checks:
        _checks.append(check)


def check_not_barred(certificate: Certificate) -> None:
    for check in _checks:
        check(certificate)
    extension_asked.send(Certificate, certificate=certificate)
