from datetime import timedelta

import pytest

from competency.certificates.models import Suspension
from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import draft_void
from competency.oversight.assessments.signals import assessment_signed, assessment_voided
from competency.oversight.models import Assessment
from competency.roster.sweep.services import sweep
from core.audit.verification import examine
from core.dates import today
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.roles import Role
from dfcc_training.portal.home.needs.rows import groups_for, rows_of
from dfcc_training.portal.home.reader import Reader
from tests.competency.extensions.steps import case_at
from tests.competency.oversight.assessment_steps import a_checklist, assess, void
from tests.competency.roster.steps import covered, past_the_gate
from tests.competency.steps import suspend
from tests.pages import text_of
from tests.refusals import code_of
from tests.world import also_appoint


def told(person, code):
    end_untrue_for(person)
    return list(Notice.objects.visible_to(person).pending().filter(code=f"assessment.{code}"))


def test_officers_over_the_person_and_the_institute_assess_and_nobody_else(world):
    checklist = a_checklist()
    for officer in (world.ti, world.snt, world.safety, world.instructor, world.principal):
        assessment = assess(officer, world.sm, checklist, not_met=[1], not_seen=[2])
        assert (assessment.met, assessment.not_met, assessment.not_seen) == (1, 1, 1)
        assert assessment in Assessment.objects.visible_to(officer)
    for stranger in (world.other.ti, world.keeper, world.area, world.admin, world.mts):
        assert code_of(assess, stranger, world.sm, checklist) == "no_authority"
    also_appoint(world.sm, Role.INSTRUCTOR, world.institute)
    assert code_of(assess, world.sm, world.sm, checklist) == "own_record"
    assert not examine().faults


def test_findings_that_say_too_little_are_refused(world):
    checklist = a_checklist()
    first, *rest = checklist.items.values_list("pk", flat=True)
    met = dict.fromkeys(rest, Mark("met"))
    for code, details in {
        "nothing_seen": {"not_seen": [0, 1, 2]},
        "item_unmarked": {"findings": met},
        "note_needed": {"findings": {first: Mark("not_met", " "), **met}},
        "photo_missing": {"findings": {first: Mark("not_met", photo="0" * 64 + ".jpg"), **met}},
        "unknown_item": {"findings": {first: Mark("met"), 10**6: Mark("met"), **met}},
        "in_future": {"observed_on": today() + timedelta(1)},
    }.items():
        assert code_of(assess, world.ti, world.sm, checklist, **details) == code


def test_the_same_findings_are_signed_once(world):
    first = assess(world.ti, world.sm, remark="")
    assert code_of(assess, world.ti, world.sm, first.checklist, remark="") == "already_recorded"
    void(world.ti, first)
    assert assess(world.ti, world.sm, first.checklist, remark="") != first


def test_a_replaced_version_serves_only_for_the_days_on_which_it_stood(world, time_machine):
    old, officer, day = a_checklist(), world.ti, today()
    a_checklist(after=old)
    time_machine.move_to(old.written_at + timedelta(2))
    assert code_of(assess, officer, world.sm, old) == "checklist_replaced"
    assert assess(officer, world.sm, old, observed_on=day).checklist == old


@pytest.mark.parametrize("settled_by", ["suspension", "void", "observation"])
def test_the_ti_is_asked_until_it_is_settled_when_the_assessor_cannot_decide(world, settled_by):
    ti = world.ti
    assessment = assess(world.instructor, world.sm, not_met=[0])
    [notice] = told(ti, "critical")
    assert f"/people/{world.sm.pk}/suspend/?reason=" in notice.link
    assert not Suspension.objects.exists()
    if settled_by == "suspension":
        suspend(ti, world.sm)
    elif settled_by == "void":
        void(world.instructor, assessment)
        assert told(ti, "voided")
    else:
        assess(ti, world.sm, assessment.checklist, not_seen=[0])
        assert told(ti, "critical")
        assess(ti, world.sm, assessment.checklist)
    assert not told(ti, "critical")


def test_the_question_leads_the_tis_home_page(world, client_of):
    ti = world.ti
    case_at(world, "ti_endorsed", world.person(), days_left=20)
    past_the_gate(world, covered(world, days=-1))
    sweep()
    assess(world.instructor, world.sm, not_met=[0])
    page = text_of(client_of(ti).get("/needs/"))
    first = rows_of(groups_for(Reader(ti)))[0]
    assert (first.person, first.needs[0].tone) == (world.sm, "bad")
    assert "A safety-critical item was not met" in page


def test_nobody_is_asked_about_a_lesser_item_or_when_the_assessor_can_decide(world):
    ti = world.ti
    assess(world.snt, world.sm, not_met=[1])
    assess(world.safety, world.sm, not_met=[0])
    assert not told(ti, "critical")
    assert len(told(world.sm, "signed")) == 2


def test_with_no_ti_the_safety_officer_is_asked(world):
    safety = world.safety
    assess(world.snt, world.sm, not_met=[0])
    assert told(safety, "critical")


def test_the_assessor_or_the_safety_officer_voids_once_with_a_reason(world):
    assessment = assess(world.snt, world.sm)
    assert code_of(void, world.ti, assessment) == "no_authority"
    assert code_of(void, world.snt, assessment, " ") == "reason_needed"
    void(world.safety, assessment)
    assert code_of(void, world.snt, assessment) == "voided"
    assert not told(world.sm, "signed")
    assert told(world.sm, "voided")
    assert told(world.snt, "voided")


def test_the_review_of_a_void_says_that_it_restores_nobody(world):
    assessment = assess(world.ti, world.sm, not_met=[0])
    suspend(world.ti, world.sm)
    warnings = draft_void(actor=world.ti, assessment=assessment, reason="Wrong person").warnings
    assert any("stays off train duty" in each for each in warnings)


def test_signing_and_voiding_are_announced(world):
    heard = []

    def hear(signal, assessment, actor, **_):
        heard.append((signal, assessment.observations.count(), actor))

    assessment_signed.connect(hear)
    assessment_voided.connect(hear)
    try:
        void(world.safety, assess(world.ti, world.sm))
    finally:
        assessment_signed.disconnect(hear)
        assessment_voided.disconnect(hear)
    assert heard == [(assessment_signed, 3, world.ti), (assessment_voided, 3, world.safety)]
