from marionette_driver.keys import Keys

from competency.roster.models import Duty
from core.dates import show_day
from quizzes.attempts.models import Attempt
from quizzes.attempts.sittings.services import open_sitting
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import certify, in_days, suspend
from tests.quizzes.steps import ready_exam, right_fields
from tests.world import PASSWORD


def answer(window, name, response):
    position = name[1:].partition("-")[0]
    window.click(f"[data-go='{position}']")
    if isinstance(response, str):
        window.find(f"[name={name}]").send_keys(response + Keys.TAB)
    else:
        for choice in response:
            window.click(f"label:has([name={name}][value='{choice}'])")


def sign(window):
    window.press("Review and sign")
    window.sees("Review before you sign")
    window.fill("Your password", PASSWORD + Keys.ENTER)
    window.sees("Your signature is recorded.")


def test_an_sm_signs_in_chooses_hindi_and_passes_an_exam_that_is_saved_as_it_goes(world, window):
    exam = ready_exam(world)
    exam.parts.update(questions=16)
    sitting = open_sitting(actor=world.ti, quiz=exam)
    window.open("/sign-in/")
    window.fill("Employee ID or user name", world.sm.employee_id)
    window.fill("Password", PASSWORD + Keys.ENTER)
    window.sees("Start exam")
    window.press("हिन्दी")
    window.press("परीक्षा शुरू करें")
    window.fill("आरंभ कोड", sitting.spaced_code + Keys.ENTER)
    window.find("[role=timer]")

    attempt = Attempt.objects.get()
    assert len({question["type"] for question in attempt.paper}) == 7
    for name, response in right_fields(attempt).items():
        answer(window, name, response)
        window.fits()
    window.find("[data-slot=saved]", "16")
    window.until(lambda: window.run("return window.localStorage.length") == 0, "empty outbox")
    # With nothing left in the browser, only the server can have kept the answers.
    window.open("/")
    window.open(f"{attempt.get_absolute_url()}finish/")
    window.click("main button", "समाप्त करें")
    window.sees("उत्तीर्ण")
    window.sees("100%")


def test_an_extension_is_opened_endorsed_and_countersigned(world, window):
    certify(world, world.mts, last_day=in_days(-3))
    area_officer = world.area
    window.open("/", world.ti)
    window.press("Open a case")
    window.fill("Exceptional circumstances", "Every course until March is full.")
    window.press("Open the case")
    window.press("Satisfactory: I recommend extension")
    window.fill("Remark", "Sets and locks points correctly.")
    sign(window)

    window.open("/extensions/", area_officer)
    window.press(world.mts.name)
    window.press("Grant the extension")
    window.fill("Extend to", show_day(in_days(180)))
    sign(window)
    window.open("/", world.mts)
    window.sees("Cleared for train duty")
    window.sees(show_day(in_days(180)))


def test_a_roster_cell_is_edited_by_keyboard(world, window):
    person, day = covered(world), in_days(2)
    cell = f"[data-cell][href*='/{person.pk}/'][href$='{day}']"
    window.resize(1280)
    window.open(f"/roster/stations/{world.station.pk}/?day={day}", world.keeper)
    window.find(cell).send_keys(Keys.ENTER)
    window.find("button:focus", "Morning")
    window.type(Keys.TAB)
    window.find("button:focus", "Evening")
    window.type(Keys.ENTER)
    window.find(f"{cell}:focus", "E")
    assert list(Duty.objects.values_list("person", "day", "code")) == [(person.pk, day, "E")]

    window.type(Keys.ENTER)
    window.find("button:focus", "Morning")
    window.type(Keys.ESCAPE)
    window.find(f"{cell}:focus")


def test_a_stopped_duty_is_given_to_a_reliever(world, window):
    duty, tara = roster(world, covered(world), 2), covered(world, name="Tara Meena")
    suspend(world.ti, duty.person)
    window.open("/", world.keeper)
    window.sees(duty.person.name)
    window.press("Choose a reliever")
    window.click("button", "Tara Meena")
    window.find("[role=status]", "Tara Meena")
    assert (state_of(duty), duty.reliefs.get().person) == ("relieved", tara)


def test_the_slash_key_starts_a_search(world, window):
    tara = covered(world, name="Tara Meena")
    covered(world, name="Tara Singh")
    window.open("/", world.ti)
    window.type("/Tara" + Keys.ENTER)
    window.click(f"main a[href='{tara.get_absolute_url()}']", "Tara Meena")
    window.find("h1", "Tara Meena")


def test_no_page_of_a_menu_scrolls_sideways_on_a_phone(world, window):
    roster(world, covered(world, days=20), 2)
    certify(world, world.sm, last_day=in_days(40))
    seen = set()
    for person in (world.sm, world.ti, world.principal):
        window.open("/", person)
        window.fits()
        menu = set(window.run("return [...document.querySelectorAll('nav a')].map((link) => link.pathname)"))
        for path in sorted((menu | {person.get_absolute_url()}) - seen):
            window.open(path)
            window.fits()
        seen |= menu
    assert len(seen) > 8


def test_an_error_in_a_script_is_noticed(firefox, window):
    window.open("/sign-in/")
    # The product's handler of keys expects an element.
    window.run("document.dispatchEvent(new KeyboardEvent('keydown'))")
    assert "site.js" in window.until(lambda: firefox.script_errors(window.site), "error")[0]
