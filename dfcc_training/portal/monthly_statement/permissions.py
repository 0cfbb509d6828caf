"""Who signs a statement, and which of its figures a reader may know."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from django.utils.translation import gettext as _

from competency.medicals.models import in_confidence_of
from competency.oversight.models.grading import graded_under
from competency.roster.models import ROSTER_READERS
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Appointment, Person, Place
from core.staff.models.reach import Reach
from core.staff.roles import Role
from dfcc_training.portal.monthly_statement.figures import CATEGORIES, Figure, Line
from dfcc_training.portal.monthly_statement.models import SignedStatement
from quizzes.rulebook.circulation import REGISTER_READERS

SIGNERS = (Role.TI, Role.SAFETY, Role.AREA)


def check_sign(actor: Person, place: Place) -> Appointment:
    return require(actor, *SIGNERS, over=place)


def check_void(actor: Person, signed: SignedStatement) -> Appointment:
    """A TI cannot undo what an officer has signed."""
    voiders = SIGNERS if signed.signature.role == Role.TI else (Role.SAFETY, Role.AREA)
    authority = require(actor, *voiders, over=signed.place)
    if hasattr(signed, "voiding"):
        raise Refusal("already_voided", _("This statement has already been voided."))
    return authority


class Discretion:
    """Takes out of lines what this reader may not know. A count of one would name the person."""

    def __init__(self, reader: Person) -> None:
        self._graded = _people_in(graded_under(reader))
        self._examined = _people_in(in_confidence_of(reader))
        self._rostered = _places_under(reader, *ROSTER_READERS)
        everywhere = reader.holds(Role.PRINCIPAL)
        self._overseen = None if everywhere else _places_under(reader, *REGISTER_READERS)

    def applied_to(self, lines: Sequence[Line]) -> list[Line]:
        return [
            line.without(
                _withheld(
                    self._graded is None or line.person_id in self._graded,
                    self._examined is None or line.person_id in self._examined,
                    self._rostered is None or line.place_id in self._rostered,
                    self._overseen is None or line.place_id in self._overseen,
                )
            )
            for line in lines
        ]


@cache
def _withheld(graded: bool, examined: bool, rostered: bool, overseen: bool) -> frozenset[str]:
    known = {
        # The grade sets when counselling falls due.
        **dict.fromkeys((*CATEGORIES, Figure.COUNSELLING_DUE), graded),
        # An examination that gave no due date would tell its result.
        Figure.MEDICAL_DONE: examined,
        Figure.BREACHES: rostered,
        Figure.ACKNOWLEDGEMENTS_PENDING: overseen,
    }
    return frozenset(figure for figure, may_know in known.items() if not may_know)


def _people_in(reach: Reach) -> set[int] | None:
    """None is everyone. The reader's own record is left out, lest it pass for a whole station's figure."""
    if None in reach.places:
        return None
    return set(Person.objects.within(replace(reach, own=None)).order_by().values_list("pk", flat=True))


def _places_under(reader: Person, *roles: Role) -> set[int] | None:
    if None in reader.place_ids(*roles):
        return None
    return set(Place.objects.under(reader, *roles).values_list("pk", flat=True))
