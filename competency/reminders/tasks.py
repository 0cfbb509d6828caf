from celery import shared_task

from competency.reminders import services


@shared_task
def remind() -> None:
    services.remind()
