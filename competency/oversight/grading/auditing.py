"""A forged row can come with a well-formed entry, so each record is also held against what was signed."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import signed_facts
from competency.oversight.grading.statements import marks_in_figures
from competency.oversight.models import Grading, GradingDecision, GradingVoiding
from core.audit import naming, verification
from core.audit.copies import ever_had
from core.audit.faults import Fault
from core.staff.models import Meaning, Signature


def unsigned_gradings() -> Iterator[Fault]:
    # A sheet's rows lie together, and share one long signature.
    @lru_cache(maxsize=8)
    def signed(pk: int) -> tuple[str, dict[str, Any]]:
        signature = Signature.objects.get(pk=pk)
        return signature.meaning, signed_facts(signature)

    tables: list[tuple[Any, Meaning]] = [
        (Grading.objects.select_related("person"), Meaning.GRADE),
        (
            GradingDecision.objects.filter(agreed=True).select_related("grading__person"),
            Meaning.COUNTERSIGN_GRADE,
        ),
        (
            GradingDecision.objects.filter(agreed=False).select_related("grading__person"),
            Meaning.RETURN_GRADE,
        ),
        (GradingVoiding.objects.select_related("grading__person"), Meaning.VOID_RECORD),
    ]
    for records, meaning in tables:
        for record in records.order_by("pk").iterator(200):
            declared, facts = signed(record.signature_id)
            if declared != meaning or not _is_stated(getattr(record, "grading", record), facts):
                yield naming.fault_in(record, _("%(record)s is not what its signature vouches for."))


def _is_stated(grading: Grading, facts: dict[str, Any]) -> bool:
    stated = (str(grading.graded_on), marks_in_figures(grading), grading.safety_category)
    named = [
        row.get("employee_id")
        for row in facts.get("gradings") or [facts]
        if (row.get("graded_on"), row.get("marks"), row.get("safety_category")) == stated
    ]
    return ever_had(grading.person, "employee_id", named)


verification.register(unsigned_gradings)
naming.register(Grading, lambda fields: _("A grading"))
naming.register(GradingDecision, lambda fields: _("The decision on a grading"))
naming.register(GradingVoiding, lambda fields: _("The void of a grading"))
