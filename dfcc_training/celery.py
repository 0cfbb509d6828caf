"""The Celery app and the schedule of its jobs."""

import logging
import os
from typing import Any

from celery import Celery, Task, bootsteps
from celery.schedules import crontab
from celery.signals import beat_init
from kombu.exceptions import OperationalError

from dfcc_training.logs import jobs as job_logs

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
    "core.notices.tasks.end_untrue": crontab(minute="*/5"),
    "core.imports.tasks.run_jobs": crontab(),
    "core.imports.tasks.remove_unused_uploads": crontab(hour="3", minute="50"),
    "core.audit.tasks.check_data_folder": crontab(),
    "core.staff.tasks.clear_expired_sessions": crontab(hour="3", minute="10"),
    "core.notices.tasks.send_mail": crontab(),
    # It makes one a night, and is hourly to make up for one that failed.
    "dfcc_training.tasks.back_up": crontab(minute="20"),
    "dfcc_training.tasks.prune": crontab(hour="3", minute="55"),
}


class Job(Task):  # type: ignore[type-arg]
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        # This module is read before Django's apps are ready.
        from core.staff.orders.effect import ask_again

        ask_again()
        return self.run(*args, **kwargs)


app = Celery("dfcc_training", task_cls=Job)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.beat_schedule = {task: {"task": task, "schedule": when} for task, when in SCHEDULE.items()}
app.autodiscover_tasks()
job_logs.connect()


@beat_init.connect
def catch_up(**_: Any) -> None:
    try:
        for task in SCHEDULE:
            app.send_task(task)
    except OperationalError as error:
        logging.getLogger(__name__).warning("The broker cannot be reached (%s). Jobs wait for it.", error)


class CatchUp(bootsteps.StartStopStep):
    """Runs whenever a worker reaches the broker, since a job may have died with either of them."""

    requires = ("celery.worker.consumer.tasks:Tasks",)

    def start(self, parent: Any) -> None:
        catch_up()


app.steps["consumer"].add(CatchUp)
