"""What follows every change of cover."""

from collections.abc import Collection, Iterator

from competency.certificates.cover import histories
from competency.certificates.models import Standing
from competency.certificates.rules.cover import History, governing
from competency.requirements.rules import FOR_EVER
from competency.requirements.signals import cover_changed
from core.batches import batches
from core.bulk import insert_all
from core.dates import end_of
from core.staff.models import Actor, Person
from core.staff.posts import CADRE_OF


def announce(person_ids: Collection[int], actor: Actor) -> None:
    """Rewrites these people's standings and tells the higher floors, in the caller's transaction."""
    for batch in batches(person_ids):
        Standing.objects.filter(person__among=batch).delete()
        insert_all(list(worked_out(batch)))
        cover_changed.send(Standing, person_ids=batch, actor=actor)


def worked_out(person_ids: Collection[int]) -> Iterator[Standing]:
    found = histories(person_ids)
    for pk, post in Person.objects.operating().filter(pk__among=person_ids).values_list("pk", "post"):
        yield _standing(pk, CADRE_OF[post], found[pk])


def _standing(person_id: int, cadre: str, history: History) -> Standing:
    # No record is dated in the future, so the latest of each kind is the one that holds.
    suspended = any(stop.ends_at == FOR_EVER for stop in history.stops)
    standing = Standing(person_id=person_id, cadre=cadre, suspended=suspended, extended=False, revoked=False)
    if term := governing(history, cadre, FOR_EVER):
        last_day = term.last_day_at(FOR_EVER)
        standing.certificate_id = term.certificate_id
        standing.last_day, standing.expires_at = last_day, end_of(last_day)
        standing.extended = last_day > term.last_day
        standing.revoked = term.revoked_at is not None
        if not (suspended or standing.revoked):
            standing.covered_until = end_of(min(last_day, history.left_on or last_day))
    return standing
