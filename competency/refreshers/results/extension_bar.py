from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.refreshers.results.queries import failed_since
from core.errors import Refusal


def check_not_failed(certificate: Certificate) -> None:
    if failed_since([certificate.pk]):
        message = _(
            "This person went to the refresher course and failed it. A local extension is only for "
            "staff who could not be booked (SR 93(1)/1(b)). Book the course again."
        )
        raise Refusal("failed_refresher", message)
