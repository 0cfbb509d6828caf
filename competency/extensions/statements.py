"""What an examiner or a countersigner signs, and the checks on what they entered."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates import clock, practicals
from competency.certificates.facts import certificate_facts, check_reason
from competency.certificates.services.extending import check_extension_day
from competency.extensions import permissions
from competency.extensions.models import Case, Step
from competency.extensions.rules import FINDINGS, Action, State
from core.dates import DAY, show, show_day, today
from core.errors import Refusal
from core.staff.models import Meaning, Person
from core.staff.roles import Role
from core.staff.signing import Fact, Statement
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


@dataclass(frozen=True)
class Move:
    """What a signer entered. What the action has no use for is neither signed nor kept."""

    action: Action
    remark: str = ""
    examined_on: date | None = None
    exam: Attempt | None = None
    last_day: date | None = None
    role: str = ""
    # The id of an observed assessment, as the oral and practical examination.
    assessment: int | None = None


def draft_step(*, actor: Person, case: Case, move: Move) -> Statement:
    case = Case.objects.for_listing().get(pk=case.pk)
    authority = permissions.check_take(actor, case, move.action, move.role)
    clock.check_follows(case.certificate, case.last_moved_at)
    facts = [
        Fact("case", _("Case"), case.pk),
        *certificate_facts(case.certificate),
        Fact("circumstances", _("Exceptional circumstances"), case.circumstances),
        *(_finding(case, move) if move.action in FINDINGS else _decision(case, move)),
    ]
    return Statement(Meaning(move.action.value), authority, facts, list(_warnings(case, move.action)))


def _finding(case: Case, move: Move) -> list[Fact]:
    _check_examined_on(case, move.examined_on)
    if not move.remark.strip():
        raise Refusal(
            "remark_needed", _("Give your remark on their knowledge (SR 93(1)/1(b))."), field="remark"
        )
    if move.exam:
        evidence.check(move.exam, case.person)
    return [
        Fact("examined_on", _("Examined on"), move.examined_on),
        Fact("exam", _("Exam"), evidence.describe(move.exam) if move.exam else None),
        *([] if move.assessment is None else [practicals.fact(move.assessment, case.person)]),
        Fact("remark", _("Remark"), move.remark),
    ]


def _check_examined_on(case: Case, day: date | None) -> None:
    if joint := case.endorsements:
        if day != joint[0].examined_on:
            message = _(
                "The examination is joint (SR 93(1)/1(b)(i)), and %(examiner)s gave its date as %(day)s. "
                "If that is wrong, the TI can withdraw this case and open another."
            )
            names = {"examiner": joint[0].actor.name, "day": show(joint[0].examined_on)}
            raise Refusal("not_joint", message % names, field="examined_on")
    elif day is None or not case.examine_from <= day <= today():
        message = _(
            "Give a day from %(first)s to today. An earlier examination does not count for this case."
        )
        raise Refusal(
            "bad_examination_day", message % {"first": show_day(case.examine_from)}, field="examined_on"
        )


def _decision(case: Case, move: Move) -> list[Fact]:
    endorsements = Fact("endorsements", _("Endorsements"), [_endorsement(step) for step in case.endorsements])
    if move.action != Action.GRANT:
        check_reason(move.remark, field="remark")
        return [Fact("remark", _("Reason"), move.remark), endorsements]
    if any(step.exam and not step.exam.passed for step in case.endorsements):
        message = _(
            "An endorsement relies on an exam that is no longer a pass. Send the case back, or refuse it."
        )
        raise Refusal("pass_fallen", message)
    if any(each.voided_at for each in practicals.behind(step.signature for step in case.endorsements)):
        message = _(
            "An endorsement relies on an assessment that has been voided. Send the case back, or refuse it."
        )
        raise Refusal("assessment_voided", message)
    if move.last_day is None:
        raise Refusal(
            "bad_last_day",
            _("State the day up to which the extension is valid (SR 93(1)/1(b))."),
            field="last_day",
        )
    check_extension_day(case.certificate, move.last_day)
    return [
        Fact("extended_to", _("Extended to"), move.last_day),
        Fact("remark", _("Remark"), move.remark),
        endorsements,
    ]


def _endorsement(step: Step) -> list[Fact]:
    return [
        Fact("examiner", _("Examiner"), str(step.signature)),
        Fact("role", _("Role"), Role(step.role)),
        Fact("examined_on", _("Examined on"), step.examined_on),
        Fact("remark", _("Remark"), step.remark),
    ]


def _warnings(case: Case, action: Action) -> Iterator[str]:
    if action == Action.FAIL:
        yield _("This ends the case, and the safety officer is told.")
    if action == Action.REFUSE:
        yield _("This ends the case. To have the person examined again, send it back instead.")
    if action == Action.SEND_BACK:
        yield _("The endorsements will no longer count, and the person must be examined again.")
    if action == Action.GRANT and case.has_lapsed:
        message = _(
            "Competency is valid again from when you sign. The gap since %(day)s stays on record as "
            "without valid competency."
        )
        yield message % {"day": show_day(case.certificate.extended_last_day + DAY)}
    if (
        action in (Action.ENDORSE, Action.GRANT)
        and Case.objects.filter(certificate__in=case.certificate.lineage, state=State.FAILED).exists()
    ):
        yield _("An earlier case for this certificate ended as not satisfactory.")
