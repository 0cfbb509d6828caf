"""A register with the medical, the assurance and a qualification beside each certificate."""

from datetime import date

import pytest

from competency.assurances.models import Assurance
from competency.certificates.models import Certificate
from competency.medicals.models import Medical
from competency.qualifications.models import Qualification
from core.imports.tasks import run_jobs
from core.staff.models import Person
from tests.core.imports.records.steps import counts, first_aid, load
from tests.core.imports.test_pages import upload
from tests.pages import review_and_sign, text_of

OWN = "Emp No,Name,Desig,Stn,Certificate No,Issued On,Valid Upto"
TARA = "501,Tara Joshi,SM,JPA,Z/1,15.03.2024,14.03.2027"
RAVI = "502,Ravi Nair,SM,JPA,Z/2,15.03.2024,14.03.2027"
WIDE = [
    f"{OWN},DOB,Last PME,Result,Class,Next Due,SWR Assurance,First Aid",
    f"{TARA},,17.01.2025,Fit,A2,16.01.2028,18.01.2025,19.01.2025",
    f"{RAVI},20.06.90,17.02.2025,Unfit,,,-do-,",
]
MODELS = (Certificate, Medical, Assurance, Qualification)


@pytest.fixture(autouse=True)
def _station(world):
    assert world.station
    first_aid()


def loaded():
    return [model.objects.count() for model in MODELS]


def test_one_file_loads_all_for_people_whom_it_brings():
    report = load("register", *WIDE)
    assert (counts(report), report.notices, loaded()) == ((2, 0, []), [], [2, 2, 2, 1])
    assert Medical.objects.get(fit=True).next_due == date(2028, 1, 16)
    assert Certificate.objects.first().last_day == date(2027, 3, 14)
    assert (counts(load("register", *WIDE)), loaded()) == ((0, 2, []), [2, 2, 2, 1])


def test_a_bad_cell_in_any_group_refuses_the_row_whole():
    lines = [WIDE[0], WIDE[1].replace("19.01.2025", "19.01.2045"), WIDE[2]]
    assert (counts(load("register", *lines)), loaded()) == ((0, 0, [(2, "First Aid")]), [0] * 4)
    load("register", *lines, skip_bad_rows=True)
    assert loaded() == [1, 1, 1, 0]
    assert not Person.objects.filter(employee_id="501").exists()


def test_a_row_that_differs_only_in_its_medical_is_no_repeat():
    lines = [
        f"{OWN},PME Date,PME Result,PME Due",
        f"{TARA},17.01.2025,Fit,16.01.2028",
        f"{TARA},17.06.2025,Unfit,",
    ]
    assert (counts(load("register", *lines)), loaded()) == ((2, 0, []), [1, 2, 0, 0])


def test_a_missing_result_is_asked_about_and_never_guessed():
    lines = [f"{OWN},Last PME,Medical Due", f"{TARA},17.01.2025,16.01.2028"]
    report = load("register", *lines)
    assert ([ask.key for ask in report.asks], loaded()) == (["medical:result"], [1, 0, 0, 0])
    assert Person.objects.get(employee_id="501").medical_due_on == date(2028, 1, 16)
    load("register", *lines, answers={"medical:result": "fit"})
    assert Medical.objects.values_list("fit", "next_due").get() == (True, date(2028, 1, 16))


def test_columns_that_only_look_like_these_are_passed_over():
    report = load("register", f"{OWN},Result,DOB,SWR Assurance,Medical Due", f"{TARA},Pass,x,Yes,16.01.2028")
    assert (counts(report), report.asks, loaded()) == ((1, 0, []), [], [1, 0, 0, 0])
    assert [each.column for each in report.notices] == ["Result", "DOB", "SWR Assurance"]


def test_a_bare_next_due_after_the_medicals_findings_is_asked_about():
    heading = "Emp No,Name,Desig,Stn,Certificate No,Issued On,Last PME,Result,Next Due"
    lines = [heading, "501,Tara Joshi,SM,JPA,Z/1,15.03.2024,17.01.2025,Fit,16.01.2026"]
    assert "may not be the day" in load("register", *lines).errors[0].message
    load("register", *lines, answers={"Next Due": "medical_due_on"})
    assert Medical.objects.get().next_due == date(2026, 1, 16)


def test_a_qualifications_heading_may_give_its_last_day():
    lines = [f"{OWN},First aid valid upto", f"{TARA},18.01.2028"]
    assert [counts(load("register", *lines)) for _ in range(2)] == [(1, 0, []), (0, 1, [])]
    days = Qualification.objects.values_list("obtained_on", "last_day").get()
    assert days == (date(2025, 1, 19), date(2028, 1, 18))


@pytest.mark.parametrize("is_big", [False, True])
def test_each_officer_loads_their_own_columns_of_one_file(world, client_of, request, is_big):
    if is_big:
        request.getfixturevalue("all_big")
    for officer, left, expected in (
        (world.principal, "sign for them: DOB, Last PME, Result, Class, Next Due.", [2, 0, 0, 1]),
        (world.ti, "sign for them: Desig, Certificate No, Issued On, Valid Upto.", [2, 2, 2, 1]),
    ):
        client = client_of(officer)
        url = upload(client, "\n".join(WIDE), "register")
        run_jobs()
        page = text_of(client.get(url))
        assert left in page
        assert ("Unfit" in page) == (officer == world.ti)
        review_and_sign(client, f"{url}load/", {})
        run_jobs()
        assert loaded() == expected
    assert {each.signature.person for each in Medical.objects.all()} == {world.ti}


def test_a_ti_brings_nobody_onto_the_staff_list(world):
    assert counts(load("register", *WIDE, actor=world.ti)) == (0, 0, [(2, "Emp No"), (3, "Emp No")])
    assert counts(load("register", OWN, TARA, actor=world.ti)) == (0, 0, [(None, None)])
    assert loaded() == [0] * 4
