"""A record must not be timed before the one that it follows, or the two would be read in the wrong order."""

from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from core.dates import show_moment
from core.errors import Refusal


def check_after(*moments: datetime | None) -> None:
    now = timezone.now()
    latest = max(filter(None, moments), default=now)
    if latest > now:
        message = _(
            "The server's clock says %(now)s, but this follows a record made at %(latest)s. "
            "Nothing was saved. Ask the administrator to put the clock right."
        )
        raise Refusal("clock_behind", message % {"now": show_moment(now), "latest": show_moment(latest)})


def check_follows(certificate: Certificate, *moments: datetime) -> None:
    extended = (extension.signed_at for extension in certificate.extensions.all())
    check_after(certificate.starts_at, *extended, *moments)
