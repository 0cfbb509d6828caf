"""Grades in the TI's section. One station is due again, and another's sheet waits for the safety officer."""

from itertools import cycle, groupby

from competency.oversight.grading import services
from competency.oversight.grading.rules import Marks
from competency.oversight.models import Grading, GradingDecision
from core.audit import ledger
from core.dates import DAY, end_of, today
from core.staff.models import Person
from core.staff.roles import Role
from core.staff.signing import Signer, sign
from dfcc_training.demo.people import Cast

_MARKS = (
    Marks(22, 21, 13, 12, 9, 8),
    Marks(18, 19, 12, 10, 8, 7),
    Marks(17, 16, 11, 9, 7, 8),
    # The total of a B, without the knowledge.
    Marks(13, 18, 12, 10, 8, 8),
    Marks(23, 22, 14, 12, 9, 9),
    Marks(19, 17, 12, 11, 7, 7),
    Marks(20, 18, 11, 10, 8, 8),
    Marks(6, 6, 4, 3, 3, 3),
    Marks(16, 20, 13, 9, 8, 7),
    Marks(21, 23, 14, 13, 8, 9),
    Marks(11, 12, 8, 6, 5, 5),
)
_DAYS_AGO = (40, 190, 170, 95)


def prepare(cast: Cast) -> None:
    ti, safety = cast.officers[Role.TI], cast.officers[Role.SAFETY]
    staff = (
        Person.objects.in_service().operating().filter(place__within=ti.place_ids(Role.TI)).exclude(pk=ti.pk)
    )
    by_station = groupby(staff.order_by("place", "employee_id"), lambda each: each.place_id)
    sheets = [list(people)[: services.MOST_AT_ONCE] for _place, people in by_station]
    marks = cycle(_MARKS)
    for people, days in zip(sheets, cycle(_DAYS_AGO)):
        given = {person: next(marks) for person in people}
        made = services.record_gradings(signer=Signer(ti), marks=given, graded_on=today() - days * DAY)
        _countersign_next_day(safety, made)
    for people in sheets[2:3] or sheets[-1:]:
        services.record_gradings(signer=Signer(ti), marks=dict(zip(people[-4:], _MARKS, strict=False)))


def _countersign_next_day(officer: Person, gradings: list[Grading]) -> None:
    """A grade counts from its countersignature, and the service's would leave every past month ungraded."""
    signature = sign(Signer(officer), services.draft_countersign(actor=officer, gradings=gradings))
    decisions = [
        GradingDecision(grading=each, agreed=True, signature=signature, at=end_of(each.graded_on))
        for each in gradings
    ]
    ledger.create_all(decisions, "grading.countersigned", officer)
