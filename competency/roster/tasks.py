from celery import shared_task

from competency.roster.services import sweeping


@shared_task
def sweep() -> None:
    sweeping.sweep()
