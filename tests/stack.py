"""Room for Python's frames.

CPython keeps frames in blocks of 16 KB, and maps and unmaps a block each time that calls cross the end of
one. Under pytest's deep stack Django does so all the time, which takes an eighth of the run.
"""

from functools import wraps


def with_room(function):
    """A frame of just over 512 KB gets a block of 1 MB, and the calls below it have the rest."""

    @wraps(function)
    def call(*arguments, **named):
        __tracebackhide__ = True
        return function(*arguments, **named)

    call.__code__ = call.__code__.replace(co_stacksize=2**16)
    return call
