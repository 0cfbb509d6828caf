from django.utils.translation import gettext as _

from competency.refreshers.models import CourseKind
from core.errors import Refusal
from core.staff.authority import require
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind, Role


def check_set_terms(actor: Person, institute: Place) -> None:
    """The principal signs the results that follow from them."""
    if institute.kind != PlaceKind.INSTITUTE:
        raise Refusal("not_an_institute", _("Only an institute holds courses."), field="institute")
    require(actor, Role.PRINCIPAL, over=institute)


def check_change(actor: Person, kind: CourseKind) -> None:
    check_set_terms(actor, kind.institute)
    if hasattr(kind, "replacement"):
        raise Refusal("terms_replaced", _("These terms have been replaced. Open the present ones."))


def check_offered(kind: CourseKind, institute: Place) -> None:
    if kind.institute_id != institute.pk:
        raise Refusal("other_institute", _("That kind of course is another institute's."), field="kind")
    if not CourseKind.objects.in_use().filter(pk=kind.pk).exists():
        message = _("“%(kind)s” has been changed or retired. Choose the kind again.")
        raise Refusal("kind_retired", message % {"kind": kind}, field="kind")
