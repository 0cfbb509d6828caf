"""Who holds a post, judged by time alone. Pure: no database and no clock."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime

Period = tuple[datetime, datetime]


def unfilled(posts: Sequence[Period], duties: Iterable[Period]) -> list[int]:
    """The positions of the posts that the duties leave empty. No hour of a duty fills two posts."""
    spare, waiting = Counter(duties), []
    # A duty made for a shift keeps to it, and is not borrowed by another shift that overlaps it.
    for position, post in enumerate(posts):
        if spare[post]:
            spare[post] -= 1
        else:
            waiting.append(position)
    free = list(spare.elements())
    empty = []
    for position in waiting:
        left = _after_filling(posts[position], free)
        if left is None:
            empty.append(position)
        else:
            free = left
    return empty


def is_held(duty: Period, others: Sequence[Period], *needs: Sequence[Period]) -> bool:
    """Do the others span this duty between them, so that it would fill none of the posts that they leave?"""
    return not unfilled([duty], others) and all(
        len(unfilled(posts, [*others, duty])) >= len(unfilled(posts, others)) for posts in needs
    )


def _after_filling(post: Period, duties: list[Period]) -> list[Period] | None:
    """What is left of the duties once they have spanned the post between them, if they can."""
    reached, end = post
    left = list(duties)
    while reached < end:
        on_duty = [duty for duty in left if duty[0] <= reached < duty[1]]
        if not on_duty:
            return None
        taken = min(on_duty, key=lambda duty: duty[1])
        left.remove(taken)
        left += [piece for piece in [(taken[0], reached), (end, taken[1])] if piece[0] < piece[1]]
        reached = taken[1]
    return left
