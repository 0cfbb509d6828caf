from collections.abc import Iterable

from competency.certificates.models import Certificate
from core.notices.kinds import Kind
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person
from core.staff.roles import Role


def concerned(holder: Person, *, but: Person) -> list[Person]:
    """The holder and the officers who answer for them, but for whoever acted."""
    return [each for each in (holder, *holders(Role.TI, Role.SAFETY, over=holder.place)) if each != but]


def concerned_by_ending(certificate: Certificate, *, but: Person) -> set[Person]:
    """Also the area officer, where one countersigned an extension of it."""
    holder, granted = certificate.person, certificate.extensions.filter(signature__role=Role.AREA).exists()
    return {*concerned(holder, but=but), *(holders(Role.AREA, over=holder.place) if granted else ())} - {but}


def tell_about(certificate: Certificate, kind: Kind, to: Iterable[Person], *, event: object = None) -> None:
    link = certificate.get_absolute_url()
    tell(
        kind,
        to,
        event=event or certificate.pk,
        link=link,
        number=certificate.number,
        person=certificate.person,
    )
