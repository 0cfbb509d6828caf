"""Medicals, assurances, circulars, and the TI's registers."""

from benchmarks.past.filling import every, fill, signature
from competency.assurances.models import Assurance, WorkingRules
from competency.medicals.models import Medical
from competency.oversight import models
from core.staff.models import Meaning
from core.staff.roles import Role
from quizzes.rulebook.models import Acknowledgement, Circular

_STATIONS = "(SELECT DISTINCT station FROM staff) stations"


def _medicals() -> None:
    """Each lasts four years, and nobody's is overdue."""
    fill(
        Medical,
        "staff, generate_series(0, 1) turn, "
        "LATERAL (SELECT current_date - 1 - 1440 * turn - mod(n * 37, 1320) AS day) days",
        person="who",
        **dict.fromkeys(("examined_on", "entered_at"), "day"),
        fit=True,
        medical_class="'A-2'",
        next_due="day + 1460",
        source="'import'",
    )


def _assurances() -> None:
    """Each station's rules are amended once a year, and all its staff sign."""
    fill(
        WorkingRules,
        f"{_STATIONS}, {every(365, 'station')} ORDER BY day",
        station="station",
        is_amendment="turn < 4",
        number="5 - turn",
        **dict.fromkeys(("in_force_on", "entered_at"), "day"),
        signature=signature(Role.TI, Meaning.PUBLISH_SWR),
    )
    fill(
        Assurance,
        "staff JOIN assurances_workingrules rules ON station_id = station ORDER BY in_force_on",
        person="who",
        station="station",
        signed_on="in_force_on",
        rules="rules.id",
        source="'signed'",
        entered_at="rules.entered_at + interval '6 hours'",
    )


def _circulars() -> None:
    """One a month, of which every third is a drive that ends. One person in fifty still owes the last."""
    fill(
        Circular,
        f"{every(30, '0')} ORDER BY day",
        kind="CASE WHEN mod(turn, 3) = 2 THEN 'drive' ELSE 'circular' END",
        number="60 - turn",
        title="'Made-up circular'",
        **dict.fromkeys(("issued_on", "circulated_at"), "day"),
        last_day="CASE WHEN mod(turn, 3) = 2 THEN day + 15 END",
        cadres="""'["sm", "mts"]'""",
        signature=signature(Role.SAFETY, Meaning.ISSUE_CIRCULAR),
    )
    fill(
        Acknowledgement,
        "staff, rulebook_circular sent WHERE number <> '60' OR mod(n, 50) <> 9 ORDER BY sent.id",
        circular="sent.id",
        person="who",
        at="circulated_at",
    )


def _visits() -> None:
    """Each quarter, half of a station's staff are counselled."""
    fill(
        models.Visit,
        f"{_STATIONS}, {every(91, 'station')} ORDER BY day",
        station="station",
        **dict.fromkeys(("visited_on", "entered_at"), "day"),
        signature=signature(Role.TI, Meaning.COUNSEL),
    )
    fill(
        models.Counselling,
        """oversight_visit visit JOIN staff ON station = station_id
        WHERE mod(n + (current_date - visited_on) / 91, 2) = 0 ORDER BY visit.id""",
        visit="visit.id",
        person="who",
        **dict.fromkeys(("counselled_on", "entered_at"), "visited_on"),
    )
    fill(models.CounsellingAcknowledgement, "oversight_counselling", counselling="id", at="entered_at")


def _gradings() -> None:
    fill(
        models.Grading,
        f"staff, {every(182)} ORDER BY day",
        person="who",
        **dict.fromkeys(("graded_on", "entered_at"), "day"),
        **dict.fromkeys(("knowledge", "alertness"), 20),
        **dict.fromkeys(("safety_record", "leadership"), 12),
        **dict.fromkeys(("discipline", "appearance"), 8),
        safety_category="'A'",
        signature=signature(Role.TI, Meaning.GRADE),
    )
    fill(
        models.GradingDecision,
        "oversight_grading",
        grading="id",
        agreed=True,
        at="entered_at",
        signature=signature(Role.SAFETY, Meaning.COUNTERSIGN_GRADE),
    )


def _assessments() -> None:
    """One a year, on a shipped checklist."""
    checklist = models.ChecklistVersion.objects.earliest("pk")
    fill(
        models.Assessment,
        f"staff, {every(365)} ORDER BY day",
        person="who",
        checklist=checklist.pk,
        place="station",
        **dict.fromkeys(("observed_on", "entered_at"), "day"),
        met=checklist.items.count(),
        **dict.fromkeys(("not_met", "not_seen"), 0),
        signature=signature(Role.TI, Meaning.ASSESS),
    )
    fill(
        models.Observation,
        "oversight_assessment seen JOIN oversight_checklistitem item ON version_id = checklist_id ORDER BY 1",
        assessment="seen.id",
        item="item.id",
        finding="'met'",
    )


STEPS = (_medicals, _assurances, _circulars, _visits, _gradings, _assessments)
