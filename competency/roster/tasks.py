from celery import shared_task

from competency.roster.breaches.services import watch
from competency.roster.models import SignOn
from competency.roster.sweep import services as sweep_services


@shared_task
def sweep() -> None:
    sweep_services.sweep()


@shared_task
def watch_those_on_duty() -> None:
    watch(SignOn.objects.all())
