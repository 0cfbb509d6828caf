"""Acts that meet in the database. The test must be transactional."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

from django.db import connection

from core.errors import Refusal


def at_once(*acts):
    """What each gives. They start together, each in a thread with a connection of its own."""
    start = Barrier(len(acts), timeout=60)

    def run(act):
        start.wait()
        try:
            return act()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))


def outcome_of(act, telling):
    """The code of its refusal, or else what `telling` makes of its result."""
    try:
        return telling(act())
    except Refusal as refusal:
        return refusal.code


def outcomes_at_once(*acts, telling=lambda result: "done"):
    """In order of name, since any of them may win."""
    return sorted(at_once(*(partial(outcome_of, act, telling) for act in acts)))
