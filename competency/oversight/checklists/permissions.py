from core.staff.authority import require_anywhere
from core.staff.models import Person
from core.staff.roles import Role

# Checklists serve the whole railway, so it does not matter where the role is held.
WRITERS = (Role.INSTRUCTOR, Role.PRINCIPAL, Role.SAFETY)


def check_writer(actor: Person) -> None:
    require_anywhere(actor, *WRITERS)
