from competency.refreshers.models import Course
from competency.refreshers.panels import Panel
from core.staff.models import Person


def panel(user: Person, course: Course) -> Panel:
    return Panel()
