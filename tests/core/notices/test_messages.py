"""What any channel may say, and when."""

import re
from datetime import datetime
from itertools import product

import pytest
from django.utils import translation

from competency.certificates.services.suspending import reinstate
from competency.certificates.services.withdrawing import revoke
from core.dates import INDIA
from core.notices.delivery import rules
from core.notices.delivery.mail import message_of
from core.notices.delivery.transport import Letter
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.notices import GRADE_CHANGED
from core.notices.services import tell
from core.notices.tasks import send_mail
from core.staff.models import Person
from core.staff.services.people import change_person
from tests.competency.extensions.steps import case_at
from tests.competency.steps import suspend
from tests.core.notices.steps import standing
from tests.mail import switch_on
from tests.world import SERVER, signer

# Data that holds no medical fact, mark or code. A new name is added here only once that is known of it.
HARMLESS = {
    *("person", "officer", "signer", "grader", "by", "applicant", "colleague", "partner"),
    *("at", "day", "days", "dates", "last_day", "moment", "was", "course_begins", "course_ends"),
    *("given", "taken", "swapped", "rest", "leave_off", "away", "changed"),
    *(
        "station",
        "given_at",
        "taken_at",
        "place",
        "unit",
        "role",
        "move",
        "value",
        "cause",
        "advice",
        "change",
    ),
    *("number", "name", "rule", "rules", "quiz", "checklist", "requirement", "mode"),
    *("count", "file", "file_name", "created", "unchanged", "refused"),
}
TELLING = re.compile(r"SECRET|medic|\bPME\b|unfit|per cent|चिकित्स|मेडिकल|पीएमई|प्रतिशत", re.I)
# A unit's rule, which is about nobody.
OF_NOBODY = {"requirement.mode_set", "requirement.mode_withdrawn"}


def notices_of(kind):
    """One for each of its choices, with SECRET for all data that is not known to be harmless."""
    wording = " ".join([str(kind.text), *(str(label) for each in kind.choices.values() for _, label in each)])
    names = {*re.findall(r"%\((\w+)\)", wording), "person", "day"}
    data = {name: "plain" if name in HARMLESS else "SECRET" for name in names}
    for chosen in product(*([code for code, _label in each] for each in kind.choices.values())):
        yield Notice(pk=1, code=kind.code, data=data | dict(zip(kind.choices, chosen, strict=True)))


def messages_of(kind, language):
    for notice in notices_of(kind):
        letter = Letter(Person(name="Asha", language=language), [notice], address="asha@example.org")
        if not kind.mailed_whole:
            yield (mail := message_of(letter)).subject + mail.body
        with translation.override(language):
            yield from Letter(letter.reader, [notice], channel="other").lines
        if kind.sms:
            yield " ".join(kind.sms.variables(notice.data))


@pytest.mark.parametrize("language", ["en", "hi"])
def test_no_message_of_any_kind_holds_a_medical_fact_a_mark_or_a_code(language):
    kinds = [kind for kind in Kind.every() if kind.code not in OF_NOBODY]
    assert len(kinds) > 100
    assert {
        kind.code: text for kind in kinds for text in messages_of(kind, language) if TELLING.search(text)
    } == {}


def test_the_inbox_keeps_the_whole_and_only_the_auditors_mail_has_its_verification_code():
    [head], [marks] = (notices_of(Kind.named(code)) for code in ("ledger.head", "exam.rescored"))
    assert "from SECRET to SECRET" in str(marks)
    assert "SECRET" in head.as_message("mail")
    assert [kind.code for kind in Kind.every() if kind.mailed_whole] == ["ledger.head"]


def test_a_sentence_that_follows_another_is_guarded_too():
    data = {"rest": "10.03.2027", "also": "duty.away", "what": "medical", "away": "11.03.2027"}
    notice = Notice(code="duty.rest_lost", data=data)
    assert TELLING.search(str(notice))
    assert notice.as_message("mail").endswith("Your roster has a new entry: 11.03.2027.")


def moment(day, hour, minute=0):
    return datetime(2027, 3, day, hour, minute, tzinfo=INDIA)


def test_the_night_runs_from_21_to_7():
    times = [(6, 59), (7, 0), (20, 59), (21, 0)]
    assert [rules.end_of_night(moment(9, *each)) for each in times] == [
        moment(9, 7),
        None,
        None,
        moment(10, 7),
    ]


def test_mail_at_night_is_only_what_is_urgent_and_in_the_morning_only_what_is_true(
    world, settings, time_machine, mailoutbox
):
    switch_on(settings)
    time_machine.move_to(moment(9, 22).timestamp(), tick=False)
    reader = change_person(actor=SERVER, person=world.sm, email="sm@example.org")
    tell(GRADE_CHANGED, [reader], event=1, person="Asha", value="E2")
    reinstate(signer=signer(world.ti), suspension=suspend(world.ti, reader), reason="Cleared")
    suspend(world.ti, reader)
    send_mail()
    assert ["taken off train duty" in each.subject for each in mailoutbox] == [True]
    time_machine.move_to(moment(10, 7).timestamp(), tick=False)
    send_mail()
    assert [each.subject for each in mailoutbox[1:]] == ["The grade of Asha was changed to E2."]


def test_word_of_an_extension_ends_with_its_certificate(world):
    case = case_at(world, "granted")
    assert "granted" in standing(case.person, "case.")
    revoke(signer=signer(world.principal), certificate=case.certificate, reason="Forged")
    assert "granted" not in standing(case.person, "case.")
