"""The Celery app and the schedule of its jobs."""

import os
from typing import Any

from celery import Celery
from celery.schedules import crontab
from celery.signals import beat_init

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dfcc_training.settings")

# Times are Indian. Each job reads what is due from the database, so a missed or repeated run is harmless.
SCHEDULE = {
    # At one minute past every hour: just after midnight, and hourly to catch up.
    "competency.roster.tasks.sweep": crontab(minute="1"),
    "competency.reminders.tasks.remind": crontab(minute="5"),
    "competency.roster.tasks.watch_those_on_duty": crontab(minute="*/5"),
    "dfcc_training.portal.ledger.tasks.verify_daily": crontab(hour="2", minute="30"),
    "dfcc_training.portal.ledger.tasks.verify_waiting": crontab(),
    "dfcc_training.portal.ledger.tasks.note_head": crontab(minute="15"),
    "quizzes.attempts.tasks.mark_abandoned": crontab(minute="*/5"),
    "quizzes.attempts.tasks.tell_of_late_answers": crontab(minute="*/5"),
    "core.imports.tasks.run_jobs": crontab(),
    "core.imports.tasks.remove_unused_uploads": crontab(minute="35"),
    "core.notices.tasks.send_mail": crontab(),
}

app = Celery("dfcc_training")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.beat_schedule = {task: {"task": task, "schedule": when} for task, when in SCHEDULE.items()}
app.autodiscover_tasks()


@beat_init.connect
def catch_up_at_start(**_: Any) -> None:
    for task in SCHEDULE:
        app.send_task(task)
