from competency.roster.models import ROSTER_READERS
from core.staff.models import Person, Place


def reads_section(user: Person, section: Place) -> bool:
    """All of its stations, and not only some. It costs no statement."""
    return user.holds_over([section.pk, section.parent_id or section.pk], *ROSTER_READERS)
