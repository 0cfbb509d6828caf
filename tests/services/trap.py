"""Loaded into a worker, to halt it inside a job's transaction, just after a chosen entry in the ledger."""

import os
import time
from pathlib import Path

from django.db.backends.signals import connection_created
from django.dispatch import receiver


def halt_if_asked(execute, sql, params, many, context):
    result = execute(sql, params, many, context)
    if sql.startswith('INSERT INTO "audit_entry"'):
        for trap in Path(os.environ["TRAPS"]).glob("*.trap"):
            if trap.stem in str(params):
                trap.unlink()
                time.sleep(300)
    return result


@receiver(connection_created)
def watch(connection, **_):
    connection.execute_wrappers[:] = [halt_if_asked]
