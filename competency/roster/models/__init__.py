from competency.roster.models.duty import READERS, Duty, DutyQuerySet
from competency.roster.models.refused import REFUSAL_REASONS, RefusedDuty, Route
from competency.roster.models.station import ShiftPost, StationShift
from competency.roster.models.sweep import SweepRun

__all__ = [
    "READERS",
    "REFUSAL_REASONS",
    "Duty",
    "DutyQuerySet",
    "RefusedDuty",
    "Route",
    "ShiftPost",
    "StationShift",
    "SweepRun",
]
