from celery import shared_task

from core.notices import ending
from core.notices.delivery import sending
from core.notices.models import Notice


@shared_task
def send_mail() -> None:
    """By every channel."""
    sending.send_due()


@shared_task
def end_untrue() -> None:
    """For the unread count, which every page shows without judging them."""
    ending.end_untrue(Notice.objects.pending())
