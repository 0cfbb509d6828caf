from celery import shared_task

from core.audit import services
from dfcc_training.portal.ledger.notices import tell_head


@shared_task
def verify_daily() -> None:
    tell_head(services.verify())


@shared_task
def verify_waiting() -> None:
    services.verify_waiting()


@shared_task
def note_head() -> None:
    services.note_head()
