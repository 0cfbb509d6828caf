from celery import shared_task

from dfcc_training import pruning
from dfcc_training.backups import nightly


@shared_task
def back_up() -> None:
    nightly.back_up_if_due()


@shared_task
def prune() -> None:
    pruning.prune()
