from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.services import tell
from dfcc_training.portal.monthly_statement.models import StatementVoiding

VOIDED = Kind(
    "statement.voided",
    _("%(officer)s voided the monthly statement that you signed for %(place)s, as on %(day)s."),
)


def tell_of_void(voiding: StatementVoiding) -> None:
    signed, officer = voiding.statement, voiding.signature
    if signed.signature.person_id != officer.person_id:
        tell(
            VOIDED,
            [signed.signature.person],
            event=signed.pk,
            link=signed.get_absolute_url(),
            officer=officer.name,
            place=signed.place.name,
            day=signed.as_on,
        )
