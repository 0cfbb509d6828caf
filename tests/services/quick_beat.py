"""Our Celery app for a beat that has one job due several times a second, so that a test need not wait."""

from dfcc_training.celery import app

JOB = "core.notices.tasks.send_mail"


def quicken(sender, **_):
    sender.conf.beat_schedule = {JOB: {"task": JOB, "schedule": 0.2}}


app.on_after_finalize.connect(quicken)
