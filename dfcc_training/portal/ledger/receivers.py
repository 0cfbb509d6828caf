from typing import Any

from django.dispatch import receiver

from core.audit.models import Verification
from core.audit.signals import verified
from dfcc_training.portal.ledger.notices import tell_faults


@receiver(verified)
def raise_alarm(verification: Verification, **_: Any) -> None:
    if verification.fault_count:
        tell_faults(verification)
