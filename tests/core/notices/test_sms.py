from datetime import datetime

import pytest
from apprise.plugins.kaleyra import NotifyKaleyra
from apprise.plugins.msg91 import NotifyMSG91
from django.conf import settings as configured
from django.db import connection

from competency.certificates.services.suspending import reinstate
from competency.reminders.services import remind
from competency.roster.duties.services import cancel
from core.dates import INDIA
from core.notices import sms_texts
from core.notices.delivery import sms
from core.notices.delivery.transport import ChannelDown
from core.notices.kinds import Kind
from core.notices.models import Delivery
from core.notices.services import choose_channels
from core.notices.tasks import send_mail
from core.staff.services.accounts import choose_language
from core.staff.services.people import change_own_mobile
from dfcc_training import addresses
from tests.competency.medicals.steps import recorded
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.roster.test_duty_changes import relief
from tests.competency.steps import suspend
from tests.races import at_once
from tests.sms import SILENCE, SmsGateway
from tests.world import signer

HERS, HIS = "919876543210", "919123456789"


@pytest.fixture(autouse=True)
def clock(time_machine):
    def move_to(day, hour, minute=0):
        time_machine.move_to(datetime(2027, 3, day, hour, minute, tzinfo=INDIA).timestamp(), tick=False)

    move_to(9, 9)
    return move_to


@pytest.fixture
def gateway(settings):
    with SmsGateway() as gateway:
        gateway.switch_on(settings)
        yield gateway


@pytest.fixture
def asha(world):
    return covered(world, name="Asha Rao", employee_id="501", mobile=HERS)


def stop(world, person):
    roster(world, person)
    return suspend(world.ti, person)


def fate():
    return Delivery.objects.values_list("failure", "failure_detail").get()


def test_a_stopped_duty_goes_once_to_each_in_their_language_with_its_template(world, gateway, asha):
    change_own_mobile(actor=world.keeper, mobile=HIS)
    choose_language(person=world.keeper, language="hi")
    stop(world, asha)
    send_mail()
    send_mail()
    assert sorted(gateway.texts()) == [
        (HIS, "Asha Rao (501) की 10.03.2027 की ड्यूटी पर रोक है। DFCC Training देखें।"),
        (HERS, "The duty of Asha Rao (501) on 10.03.2027 is stopped. See DFCC Training."),
    ]
    assert {each["dlt"] for each in gateway.received} == {"id-stopped-en", "id-stopped-hi"}


def test_few_kinds_go_by_sms():
    assert {kind.code for kind in Kind.every() if kind.sms} - {"notices.test"} == {
        *("roster.blocked", "roster.relief_now", "duty.relief_given", "course.booked", "course.moved"),
        *("reminder.own_ending", "reminder.own_medical"),
    }


def test_a_relief_goes_at_night_and_a_course_in_the_morning_to_the_trainee_alone(world, gateway, asha, clock):
    change_own_mobile(actor=world.ti, mobile=HIS)
    clock(9, 23)
    relief(world, asha, 2, 4)
    nominate(world, add_course(world), asha)
    send_mail()
    clock(10, 6, 59)
    send_mail()
    text = f"You are to work as reliever at {world.station.code} from 11.03.2027. Confirm in DFCC Training."
    assert gateway.texts() == [(HERS, text)]
    clock(10, 7)
    send_mail()
    [(number, text)] = gateway.texts()[1:]
    assert (number, text.isascii()) == (HERS, True)
    assert text.startswith("You are called to the refresher course of 19.03.2027")


def test_only_the_last_reminder_goes(world, gateway, clock):
    recorded(world, covered(world, days=8, mobile=HERS), due_in=8)
    for day in (9, 10, 11):
        clock(day, 9)
        remind()
        send_mail()
        assert len(gateway.received) == 2 * (day > 9)
    assert gateway.texts() == [
        (HERS, "Your certificate is valid only up to 17.03.2027. See DFCC Training."),
        (HERS, "Something on your record falls due by 17.03.2027. See DFCC Training."),
    ]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (429, ("busy", "HTTP 429")),
        (503, ("down", "HTTP 503")),
        (401, ("set_up", "HTTP 401")),
        (SILENCE, ("silent", "")),
        (None, ("down", "")),
    ],
)
def test_a_failure_is_recorded_and_the_sms_goes_later(world, gateway, asha, settings, clock, reply, cause):
    stop(world, asha)
    if reply:
        gateway.replies = [reply]
    else:
        gateway.stop()
    settings.SMS_TIMEOUT = 0.2 if reply == SILENCE else 20
    send_mail()
    settings.SMS_TIMEOUT = 20
    if not reply:
        gateway.start()
    send_mail()
    assert (fate(), gateway.received) == (cause, [])
    for minute in (1, 30):
        clock(9, 9, minute)
        send_mail()
        assert len(gateway.received) == 1


def test_a_refused_number_is_tried_again_only_once_it_is_changed(world, gateway, asha, clock):
    gateway.replies = [400]
    stop(world, asha)
    send_mail()
    clock(9, 12)
    send_mail()
    assert (fate(), len(gateway.asked)) == (("refused", "HTTP 400"), 1)
    change_own_mobile(actor=asha, mobile=HIS)
    send_mail()
    assert [number for number, _text in gateway.texts()] == [HIS]


@pytest.mark.parametrize("change", ["restored", "relief taken", "turned off"])
def test_what_has_stopped_being_true_or_wanted_is_not_sent(world, gateway, asha, change):
    [record] = relief(world, asha, 1) if change == "relief taken" else [stop(world, asha)]
    assert Delivery.objects.due().exists()
    if change == "restored":
        reinstate(signer=signer(world.ti), suspension=record, reason="Cleared")
    elif change == "relief taken":
        cancel(actor=world.ti, duty=record)
    else:
        choose_channels(actor=asha, wanted={"sms": False})
    send_mail()
    assert gateway.asked == []


def test_the_cap_holds_until_indian_midnight(world, gateway, asha, settings, clock):
    settings.SMS_DAILY_CAP = 1
    change_own_mobile(actor=world.keeper, mobile=HIS)
    stop(world, asha)
    gateway.replies = [429]
    for hour in (9, 10, 23):
        clock(9, hour)
        send_mail()
    assert len(gateway.received) == 1
    assert Delivery.objects.waiting().get().failure == "capped"
    clock(10, 0)
    send_mail()
    assert len(gateway.received) == 2


def test_an_unanswered_sms_counts_against_the_cap(db, gateway, settings):
    settings.SMS_DAILY_CAP, settings.SMS_TIMEOUT, gateway.replies = 1, 0.2, [SILENCE]
    for cause in ("silent", "capped"):
        with pytest.raises(ChannelDown, match=cause):
            sms.send_text(HERS, "ending", ["09.03.2027"])


@pytest.mark.django_db(transaction=True)
def test_the_cap_holds_with_several_workers(gateway, settings):
    settings.SMS_DAILY_CAP = 3

    def worker():
        try:
            return sms.send_text(HERS, "ending", ["09.03.2027"]) or "sent"
        except ChannelDown as down:
            return down.failure

    connection.close()
    assert sorted(at_once(*[worker] * 6)) == ["capped"] * 3 + ["sent"] * 3
    assert len(gateway.asked) == 3


def test_a_text_with_no_template_waits_for_one_in_either_language(world, gateway, asha, settings, clock):
    settings.SMS_TEMPLATES = {}
    stop(world, asha)
    send_mail()
    assert (fate(), gateway.asked) == (("set_up", "DFCC_SMS_TEMPLATES: stopped.en"), [])
    settings.SMS_TEMPLATES = {"stopped.hi": "77"}
    clock(9, 10)
    send_mail()
    [sent] = gateway.received
    assert (sent["dlt"], "रोक" in sent["message"]) == ("77", True)


@pytest.mark.parametrize("name", ["Asha Rao", "आशा D'Souza & {to}/+100%41?x=#"])
def test_msg91_gets_the_template_and_its_variables(db, gateway, settings, monkeypatch, name):
    monkeypatch.setattr(NotifyMSG91, "notify_url", f"http://127.0.0.1:{gateway.port}/")
    settings.SMS_URL = addresses.sms("msg91://{template}@KEY/{to}?:var1={var1}&:var2={var2}")
    sms.send_text(f"+{HERS}", "stopped", [name, "10.03.2027"])
    [sent] = gateway.received
    [to] = sent["recipients"]
    assert (sent["template_id"], to["mobiles"], to["var1"], to["var2"]) == (
        "id-stopped-en",
        HERS,
        name,
        "10.03.2027",
    )


def test_kaleyra_gets_the_template_and_the_whole_text(db, gateway, settings, monkeypatch):
    monkeypatch.setattr(NotifyKaleyra, "notify_url", f"http://127.0.0.1:{gateway.port}/")
    settings.SMS_URL = addresses.sms("kaleyra://SID:KEY@DFCCIL/{to}?region=in&template={template}")
    sms.send_text(f"+{HERS}", "ending", ["10.03.2027"], language="hi")
    [sent] = gateway.received
    assert (sent["template_id"], sent["to"].lstrip("+")) == ("id-ending-hi", HERS)
    assert sent["body"] == sms_texts.fill("ending", "hi", ["10.03.2027"])


def test_a_long_variable_is_cut_between_words():
    data = {"person": "Venkata Subramanian Iyer (00512345)", "day": "10.03.2027"}
    assert Kind.named("roster.blocked").sms.variables(data) == ["Venkata Subramanian Iyer", "10.03.2027"]


def test_the_manual_has_each_text_letter_for_letter():
    manual = (configured.PACKAGE_DIR.parent / "docs/messages.md").read_text(encoding="utf-8")
    for name, texts in sms_texts.TEXTS.items():
        assert len({text.count(sms_texts.VARIABLE) for text in texts.values()}) == 1
        assert all(f"| `{name}.{language}` | `{text}` |" in manual for language, text in texts.items())


@pytest.mark.parametrize(
    ("read", "given"),
    [
        (addresses.sms, "msg91://7@SECRET/919876543210"),
        (addresses.sms, "msg91://{id}@SECRET/{to}"),
        (addresses.sms_templates, "stopped.en"),
        (addresses.sms_templates, "stoped.en=1"),
        (addresses.sms_cap, "many"),
    ],
)
def test_a_bad_setting_stops_the_start_and_quotes_no_key(read, given):
    with pytest.raises(addresses.BadAddress, match="SMS_") as raised:
        read(given)
    assert "SECRET" not in str(raised.value)
