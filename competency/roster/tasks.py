from celery import shared_task

from competency.roster.models import SignOn
from competency.roster.services import sweeping
from competency.roster.working import watching


@shared_task
def sweep() -> None:
    sweeping.sweep()


@shared_task
def watch_those_on_duty() -> None:
    watching.watch(SignOn.objects.all())
