"""Without Redis, `serve` runs the same tasks on the same schedule, in threads."""

import logging
import threading

from django.db import connections

from core.imports.jobs.queueing import TASK as IMPORTS
from dfcc_training.celery import SCHEDULE, app

log = logging.getLogger(__name__)
_TICK_SECONDS = 5
_IMPORTS_TICK_SECONDS = 1


class Scheduler(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="jobs", daemon=True)
        self.stopping = threading.Event()

    def run(self) -> None:
        app.loader.import_default_modules()
        threading.Thread(target=self._run_imports, name="imports", daemon=True).start()
        schedule = {task: when for task, when in SCHEDULE.items() if task != IMPORTS}
        last_run = dict.fromkeys(schedule, app.now())
        # Everything runs at the start, to catch up.
        due = list(schedule)
        while True:
            for task in due:
                last_run[task] = app.now()
                _run(task)
            if self.stopping.wait(_TICK_SECONDS):
                return
            due = [task for task, when in schedule.items() if when.is_due(last_run[task])[0]]

    def _run_imports(self) -> None:
        """Apart from the rest, since someone is waiting for an import, and it can take minutes."""
        while not self.stopping.wait(_IMPORTS_TICK_SECONDS):
            _run(IMPORTS)


def _run(task: str) -> None:
    try:
        app.tasks[task]()
    except Exception:
        log.exception("The job %s failed. It will run again at its next time.", task)
    finally:
        connections.close_all()
