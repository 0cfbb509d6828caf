from core.dates import DAY, show_day
from core.staff.roles import PlaceKind
from core.staff.services.people import transfer
from dfcc_training.portal.inquiry.findings import Difference, inquire
from dfcc_training.portal.inquiry.report import report_of
from dfcc_training.portal.inquiry.serializers import InquiryFindings
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.steps import in_days
from tests.dfcc_training.inquiry.steps import ACCIDENT, finding_of, on_duty
from tests.world import SERVER


def medical_in(answer):
    [line] = (line for line in answer.lines if line.topic.code == "medical")
    return line.state, line.mode


def test_each_requirement_is_given_then_and_now_with_the_mode_of_that_moment(world, clock):
    person = on_duty(world, clock).person
    clock(16)
    examined(person, days=-400, due_in=-5)
    assured(person, world.station)
    switch(world, "medical", "stop", days=1)
    finding = finding_of(world, person)
    assert (medical_in(finding.then), medical_in(finding.now)) == (
        ("not_recorded", "warn"),
        ("warning", "warn"),
    )
    assert finding.differences == [Difference.COVER]
    later = [each.what.partition(" · ")[0] for each in finding.afterwards if each.reaches_back]
    assert later == ["Medical entered", "Assurance entered"]


def test_a_later_unfit_result_is_told_only_in_confidence(world, clock):
    person = on_duty(world, clock).person
    clock(16)
    examined(person, days=-1, due_in=None)

    def told(reader):
        found = inquire(actor=reader, person=person, moment=ACCIDENT)
        return f"{report_of(found)} {InquiryFindings(found).data}".lower()

    assert "medically_unfit" in told(world.safety)
    unit = world.add_place(PlaceKind.UNIT, "Far unit", world.corridor)
    transfer(actor=SERVER, person=person, place=unit, first_day=in_days(0))
    assert "not cleared" in told(world.safety)
    assert "unfit" not in told(world.safety)


def test_the_day_of_a_later_unfit_result_is_told_only_in_confidence(world, clock, time_machine):
    person = on_duty(world, clock).person
    examined(person)
    time_machine.shift(20 * DAY)
    examined(person, days=-1, due_in=None)

    def tells_its_eve():
        found = inquire(actor=world.safety, person=person, moment=ACCIDENT)
        return show_day(in_days(-2)) in str(report_of(found)), str(in_days(-2)) in str(
            InquiryFindings(found).data
        )

    assert tells_its_eve() == (True, True)
    transfer(actor=SERVER, person=person, place=world.other.station, first_day=in_days(0))
    assert tells_its_eve() == (False, False)
