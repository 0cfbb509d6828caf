"""Who has yet to acknowledge which slip or circular. It follows the present post, so joiners owe it too."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date
from functools import cache
from typing import Any

from django.db.models import (
    CharField,
    Count,
    FilteredRelation,
    JSONField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    Value,
)
from django.db.models.functions import Cast, Coalesce

from core.dates import end_of, today
from core.staff.models import Person
from core.staff.models.person import PersonQuerySet
from core.staff.models.reach import Reach, in_service, operating
from core.staff.roles import Role
from quizzes.rulebook.models import Acknowledgement, Book, Circular, Document, Slip
from quizzes.rulebook.models.circular import lineages
from quizzes.rulebook.postings import posted_on

OVERSEERS = (Role.TI, Role.SAFETY, Role.AREA, Role.AUDITOR, Role.PRINCIPAL)
REGISTER_READERS = (*OVERSEERS, Role.KEEPER)
_NEWEST = 3
_LINEAGE = ("place", "place__parent", "place__parent__parent", "place__parent__parent__parent")


def readers() -> PersonQuerySet:
    return Person.objects.operating().in_service()


def readers_of(document: Document) -> PersonQuerySet:
    return readers().filter(document.addressees())


def in_circulation(day: date) -> list[Document]:
    """The oldest first, with only what lists show of them. One statement, since every roster asks."""
    fields = ("id", "circulated_at", "kind", "number", "title", "title_hi", "cadres", "places")
    circulars = Circular.objects.owed_on(day).order_by().values_list(*fields, Value(0))
    slips: Any = Slip.objects.filter(circulated_at__lt=end_of(day)).order_by()
    number, none = Cast("number", CharField()), [Value([], JSONField()) for _ in range(2)]
    slips = slips.values_list(
        *fields[:2], "book__code", number, "book__title", "book__title_hi", *none, "book"
    )
    found: list[Document] = []
    for *row, book_id in sorted(circulars.union(slips, all=True), key=lambda row: (row[1], row[0])):
        read = dict(zip(fields, row, strict=True))
        if book_id:
            book = Book(pk=book_id, code=read["kind"], title=read["title"], title_hi=read["title_hi"])
            found.append(
                Slip(
                    pk=read["id"], book=book, number=int(read["number"]), circulated_at=read["circulated_at"]
                )
            )
        else:
            found.append(Circular(**read))
    return found


def unacknowledged(person_ids: Collection[int]) -> dict[int, list[Document]]:
    """The slips and circulars that each of these people has yet to acknowledge, in two statements at most."""
    if not (documents := in_circulation(today())):
        return {}
    given = [f"given__{name}" for name in ("slip", "circular", "voiding")]
    # Naming the people in the join too keeps PostgreSQL from reading everyone's.
    joined = FilteredRelation("acknowledgements", condition=Q(acknowledgements__person__among=person_ids))
    people = readers().filter(pk__among=person_ids).annotate(given=joined).order_by()
    # A reader who has acknowledged nothing has one row, with neither slip nor circular.
    rows = people.values_list("pk", *given, "post", *_LINEAGE)
    done = {row[:3] for row in rows if row[3] is None}
    posted = {row[0]: row[4:] for row in rows}
    sent_to = cache(lambda post, *lineage: [each for each in documents if each.is_for(post, lineage)])
    owed = {pk: [each for each in sent_to(*at) if (pk, *each.key) not in done] for pk, at in posted.items()}
    return {pk: theirs for pk, theirs in owed.items() if theirs}


def pending_on(person_ids: Collection[int], day: date) -> dict[int, int]:
    """How many slips and circulars each person owed at the end of that day. Those who owed none are left out.

    It goes by that day's post and place. What has been voided since counts as never made.
    """
    if not (documents := in_circulation(day)):
        return {}
    above = lineages()
    teams = defaultdict(list)
    for pk, at in posted_on(person_ids, day).items():
        teams[at].append(pk)
    alike = defaultdict(list)
    for each in documents:
        if sent_to := tuple((post, place) for post, place in teams if each.is_for(post, above[place])):
            alike[sent_to].append(each)
    owed, counted = Counter[int](), []
    for sent_to, theirs in alike.items():
        people = [pk for team in sent_to for pk in teams[team]]
        owed.update(dict.fromkeys(people, len(theirs)))
        counted.append(_of_any(theirs) & Q(person__among=people))
    if counted:
        # The database counts, since a railway gives some lakhs of these.
        given = Acknowledgement.objects.given_by(day).filter(Q(*counted, _connector=Q.OR))
        owed.subtract(dict(given.values_list("person").annotate(Count("pk"))))
    return dict(+owed)


def _of_any(documents: list[Document]) -> Q:
    slips = [each.pk for each in documents if isinstance(each, Slip)]
    circulars = [each.pk for each in documents if isinstance(each, Circular)]
    return Q(slip__among=slips) | Q(circular__among=circulars)


def acknowledged_by(person: Person) -> QuerySet[Acknowledgement]:
    """For their history, the latest first. Each has its `document`, `day`, `from_paper` and `is_voided`."""
    given = Acknowledgement.objects.filter(person=person).order_by("-at", "-pk")
    return given.select_related("slip__book", "circular__voiding", "signature", "voiding__signature")


def register_of(slip: Document, user: Person) -> Any:
    """Those of the user's staff whom it is for, by station, each with `acknowledged_at` and its details."""
    given = slip.acknowledgements.filter(person=OuterRef("pk"), voiding=None)
    details = {
        "acknowledged_at": "at",
        "acknowledgement_id": "pk",
        "signed_on": "signed_on",
        "recorded_by": "signature__name",
    }
    wrong: Any = Value(0)
    if isinstance(slip, Circular):
        tries = slip.wrong_tries.filter(person=OuterRef("pk")).values("person").annotate(count=Count("pk"))
        wrong = Coalesce(Subquery(tries.values("count")), 0)
    staff = readers_of(slip).visible_to(user)
    staff = staff.annotate(
        wrong_tries=wrong, **{name: Subquery(given.values(field)) for name, field in details.items()}
    )
    return staff.select_related("place").order_by("place__name", "place_id", "name", "id")


def by_station(slip: Document, user: Person) -> Any:
    owing = ~Q(pk__in=slip.acknowledgements.filter(voiding=None).values("person"))
    stations = readers_of(slip).visible_to(user).values("place", "place__code").order_by("place__code")
    return stations.annotate(staff=Count("pk"), waiting=Count("pk", filter=owing))


def outstanding(user: Person) -> list[tuple[Document, int]]:
    """Each slip or circular that some of the user's staff have not acknowledged, with how many.

    Whoever is above a section hears only of the newest. The old ones are owed by joiners, whom the TI chases.
    """
    if not (documents := in_circulation(today())):
        return []
    staff = readers().visible_to(user)
    groups = list(staff.order_by().values_list("post", *_LINEAGE).annotate(Count("pk")))
    asked = {
        each: sum(count for post, *lineage, count in groups if each.is_for(post, lineage))
        for each in documents
    }
    of_staff = Reach.to_read(user).takes_in("person__") & in_service("person__") & operating("person__")
    if user.holds(Role.TI, Role.KEEPER):
        # By their ids, or PostgreSQL reads the whole railway's acknowledgements.
        of_staff = Q(person__among=list(staff.order_by().values_list("pk", flat=True)))
    else:
        documents = [each for each in documents if asked[each]][-_NEWEST:]
    # Someone who acknowledged a circular and then moved away counts on neither side.
    alike: dict[Q, list[int]] = {}
    for each in documents:
        if asked[each] and isinstance(each, Circular):
            alike.setdefault(each.addressees("person__"), []).append(each.pk)
    slips = Q(slip__among=[each.pk for each in documents if isinstance(each, Slip)])
    counted = Q(slips, *(them & Q(circular__among=ids) for them, ids in alike.items()), _connector=Q.OR)
    given = Acknowledgement.objects.not_voided().filter(counted, of_staff)
    done = {row[:2]: row[2] for row in given.values_list("slip", "circular").annotate(Count("pk"))}
    return [
        (each, waiting) for each in reversed(documents) if (waiting := asked[each] - done.get(each.key, 0))
    ]
