"""Without Redis, `serve` runs the same tasks on the same schedule, in threads."""

import logging
import threading

from django.db import connections

from core.imports.jobs.queueing import TASK as IMPORTS
from core.outages import Outage, outage_behind
from dfcc_training.celery import SCHEDULE, app

log = logging.getLogger(__name__)
_TICK_SECONDS = 5
_IMPORTS_TICK_SECONDS = 1


class Scheduler(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="jobs", daemon=True)
        self.stopping = threading.Event()
        self._put_off: set[str] = set()

    def run(self) -> None:
        app.loader.import_default_modules()
        threading.Thread(target=self._run_imports, name="imports", daemon=True).start()
        schedule = {task: when for task, when in SCHEDULE.items() if task != IMPORTS}
        last_run = dict.fromkeys(schedule, app.now())
        # Everything runs at the start, to catch up.
        due = set(schedule)
        while True:
            last_run |= dict.fromkeys(due, app.now())
            self.run_owed(due)
            if self.stopping.wait(_TICK_SECONDS):
                return
            due = {task for task, when in schedule.items() if when.is_due(last_run[task])[0]}

    def run_owed(self, due: set[str]) -> None:
        """Those that are due, and those that last found the database busy or away."""
        owed = [task for task in SCHEDULE if task in due | self._put_off]
        self._put_off = {task for task in owed if not _run(task)}

    def _run_imports(self) -> None:
        """Apart from the rest, since someone is waiting for an import, and it can take minutes."""
        while not self.stopping.wait(_IMPORTS_TICK_SECONDS):
            _run(IMPORTS)


def _run(task: str) -> bool:
    """False if the database kept it from running."""
    try:
        app.tasks[task]()
    except Exception as error:
        if (outage := outage_behind(error)) in (Outage.BUSY, Outage.AWAY):
            log.warning("The database is %s. The job %s waits for it.", outage, task)
            return False
        log.exception("The job %s failed. It will run again at its next time.", task)
    finally:
        connections.close_all()
    return True
