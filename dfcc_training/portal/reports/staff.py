"""Whom a report is about: the staff who were posted in the reader's places on its day."""

from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate
from core.staff.models import Person, Place, Posting
from core.staff.posts import Post, posts_in
from core.staff.roles import Role
from dfcc_training.portal.reports.past import entries_of, latest, post_at
from dfcc_training.portal.reports.report import Asked, Column, Kind
from dfcc_training.portal.reports.rows import Row

NAME = Column("name", _("Name"))
EMPLOYEE_ID = Column("employee_id", _("Employee ID"))
POST = Column("post", _("Post"), Kind.CHOICE, Post.choices)
WHO = (NAME, EMPLOYEE_ID, POST, Column("place", _("Place"), Kind.PLACE))
POSTINGS = _(
    "Each person has the post and the posting of that day. For a day before their first posting was "
    "recorded, that first one is used. For a day before they were entered, their certificates give the post. "
    "Names and employee IDs are as they stand now."
)


def serving(asked: Asked) -> QuerySet[Any]:
    """The operating staff in service on that day, by name."""
    return _in_service(asked).filter(post_then__in=Post.values)


def roll_of(asked: Asked) -> list[tuple[int, str, str, int | None, str]]:
    """The id, name, employee ID, place and post of each of `serving`. A past post is slow to find twice."""
    rows = _in_service(asked).values_list("pk", "name", "employee_id", "place_then", "post_then")
    posts = set(Post.values)
    return [row for row in rows if row[-1] in posts]


def _in_service(asked: Asked) -> QuerySet[Any]:
    people = of_staff(Person.objects.only("name", "employee_id"), asked, key="pk")
    if asked.is_past:
        posted = Posting.objects.filter(person=OuterRef("pk"), first_day__lte=asked.on)
        certified = Certificate.objects.not_voided().filter(
            person=OuterRef("pk"), starts_at__lte=asked.moment
        )
        people = people.filter(
            Exists(posted) | Exists(certified) | Exists(latest(entries_of(Person), asked.moment))
        )
    return people.exclude(left_on__lt=asked.on)


def of_staff(
    records: QuerySet[Any], asked: Asked, *, key: str = "person", also: Q | None = None
) -> QuerySet[Any]:
    """Those whose person, at `key`, is in scope and fits the filters. `also` widens the scope."""
    found = _with_posting(records, asked, key)
    if None not in asked.user.place_ids(*asked.roles):
        found = found.filter(_scope(asked) | (also or Q()))
    if asked.place:
        found = found.filter(place_then__in=Place.objects.within([asked.place.pk]).values("pk"))
    if asked.cadre:
        found = found.filter(post_then__in=posts_in(asked.cadre))
    return found.filter(**{f"{key}__in": Person.objects.search(asked.q)}) if asked.q else found


def _scope(asked: Asked) -> Q:
    # An instructor reads no records, not even of those posted at the institute.
    roles = [role for role in asked.roles if role != Role.INSTRUCTOR]
    posted = Q(place_then__in=Place.objects.under(asked.user, *roles).values("pk"))
    sees_trainees = Role.PRINCIPAL in roles and asked.user.holds(Role.PRINCIPAL)
    return posted | Q(post_then__in=Post.values) if sees_trainees else posted


def _with_posting(records: QuerySet[Any], asked: Asked, key: str) -> QuerySet[Any]:
    path = "" if key == "pk" else f"{key}__"
    post: Any = F(f"{path}post")
    place: Any = F(f"{path}place_id")
    if asked.is_past:
        post = Coalesce(post_at(asked.moment, key), post)
        postings = Posting.objects.filter(person=OuterRef(key)).values("place_id")
        place = Coalesce(
            Subquery(postings.filter(first_day__lte=asked.on)[:1]),
            Subquery(postings.order_by("first_day", "id")[:1]),
        )
    placed: QuerySet[Any] = records.annotate(post_then=post, place_then=place)
    return placed


def named(person: Person) -> Row:
    return {"person_id": person.pk, "name": person.name, "employee_id": person.employee_id}


def who(asked: Asked, person: Person, record: Any) -> Row:
    """The columns of `WHO`, for a record that came through `of_staff`."""
    return named(person) | {"post": record.post_then or None, "place": asked.places.get(record.place_then)}
