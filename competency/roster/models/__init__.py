from competency.roster.models.absence import Absence, AbsenceKind, AbsenceQuerySet, Displacement
from competency.roster.models.application import Application, ApplicationQuerySet, ApplicationState
from competency.roster.models.confirmation import Confirmation, OrderedDuty
from competency.roster.models.duty import ROSTER_READERS, Duty, DutyQuerySet
from competency.roster.models.refused import REFUSAL_REASONS, RefusedDuty, Route
from competency.roster.models.reserve import Reserve, ReserveKind, reserve_kind
from competency.roster.models.sign_on import Breach, Handover, SignOn, SignOnQuerySet, SignOnVoiding
from competency.roster.models.station import ShiftPost, StationShift
from competency.roster.models.sweep import SweepRun

__all__ = [
    "REFUSAL_REASONS",
    "ROSTER_READERS",
    "Absence",
    "AbsenceKind",
    "AbsenceQuerySet",
    "Application",
    "ApplicationQuerySet",
    "ApplicationState",
    "Breach",
    "Confirmation",
    "Displacement",
    "Duty",
    "DutyQuerySet",
    "Handover",
    "OrderedDuty",
    "RefusedDuty",
    "Reserve",
    "ReserveKind",
    "Route",
    "ShiftPost",
    "SignOn",
    "SignOnQuerySet",
    "SignOnVoiding",
    "StationShift",
    "SweepRun",
    "reserve_kind",
]
