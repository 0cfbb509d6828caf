"""Kinds of place, and the roles that are held at each."""

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _


class PlaceKind(TextChoices):
    CORRIDOR = "corridor", _("Corridor")
    UNIT = "unit", _("Unit")
    SECTION = "section", _("Section")
    STATION = "station", _("Station")
    INSTITUTE = "institute", _("Training institute")


PARENT_KIND: dict[str, PlaceKind] = {
    PlaceKind.UNIT: PlaceKind.CORRIDOR,
    PlaceKind.SECTION: PlaceKind.UNIT,
    PlaceKind.STATION: PlaceKind.SECTION,
}


class Role(TextChoices):
    PRINCIPAL = "principal", _("Principal")
    INSTRUCTOR = "instructor", _("Instructor")
    TI = "ti", _("Traffic Inspector")
    SNT = "snt", _("S&T supervisor")
    SAFETY = "safety", _("Safety officer")
    AREA = "area", _("Area officer")
    KEEPER = "keeper", _("Station in-charge")
    AUDITOR = "auditor", _("Auditor")
    ADMIN = "admin", _("Administrator")


# None stands for the whole railway.
HELD_AT: dict[str, tuple[PlaceKind | None, ...]] = {
    Role.PRINCIPAL: (PlaceKind.INSTITUTE,),
    Role.INSTRUCTOR: (PlaceKind.INSTITUTE,),
    Role.TI: (PlaceKind.SECTION,),
    Role.SNT: (PlaceKind.SECTION,),
    Role.SAFETY: (PlaceKind.UNIT,),
    Role.AREA: (PlaceKind.UNIT,),
    Role.KEEPER: (PlaceKind.STATION,),
    Role.AUDITOR: (PlaceKind.UNIT, None),
    Role.ADMIN: (None,),
}
SIGNING_ROLES = (Role.PRINCIPAL, Role.TI, Role.SNT, Role.SAFETY, Role.AREA)
# Those who need a second factor.
GUARDED_ROLES = (*SIGNING_ROLES, Role.ADMIN)
# Those who keep appointments, and those who hold them against the posting orders.
APPOINTMENT_READERS = (Role.ADMIN, Role.SAFETY, Role.AUDITOR)
# An instructor teaches people, but does not read their records.
RECORD_READERS = tuple(role for role in Role if role != Role.INSTRUCTOR)
