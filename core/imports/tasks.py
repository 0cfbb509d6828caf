from celery import shared_task

from core.imports.jobs import running, tidying


@shared_task
def run_jobs() -> None:
    running.run_due()


@shared_task
def remove_unused_uploads() -> None:
    tidying.remove_unused()
