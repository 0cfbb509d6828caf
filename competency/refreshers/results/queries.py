from django.db.models import Exists, OuterRef, QuerySet

from competency.certificates.models import Certificate
from competency.refreshers.models import Booking, Course
from core.staff.models import Person
from core.staff.roles import Role


def awaiting_principal(user: Person) -> list[Course]:
    theirs = Course.objects.filter(institute__within=user.place_ids(Role.PRINCIPAL))
    return list(theirs.awaiting_results().with_counts().select_related("kind"))


def failed_since(certificates: list[int]) -> QuerySet[Certificate, int]:
    """Those of these certificates whose holder has since failed a refresher of that cadre."""
    failures = Booking.objects.failed_refreshers().filter(
        person=OuterRef("person"),
        course__cadre=OuterRef("cadre"),
        course__results_at__gte=OuterRef("starts_at"),
    )
    return Certificate.objects.filter(Exists(failures), pk__among=certificates).values_list("pk", flat=True)
