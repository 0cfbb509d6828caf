from celery import shared_task

from core.notices.mail import sending


@shared_task
def send_mail() -> None:
    sending.send_due()
