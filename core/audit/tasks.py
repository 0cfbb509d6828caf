from celery import shared_task

from core.audit import installation


@shared_task
def check_data_folder() -> None:
    installation.check_folder()
