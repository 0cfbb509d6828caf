from datetime import date

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.medicals.importing import MEDICALS
from competency.medicals.models import Medical
from core.dates import show_day, today
from core.imports import loads
from core.imports.importer import Source
from core.imports.services import plan_import
from tests.competency.roster.steps import roster
from tests.competency.steps import certify
from tests.core.imports.records.steps import MEDICAL, counts, load, medicals, void
from tests.world import SERVER

FIT = "17.01.2025,Fit,,16.01.2029"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ("FIT,,,,", (True, "A-2", False)),
        ("F,A/1,,,Yes", (True, "A-1", True)),
        ("Fit in A-2 with glasses,,,,", (True, "A-2", True)),
        ("Fit (B1) without glasses,,,,No", (True, "B-1", False)),
        ("फ़िट,ए-2,,,हाँ", (True, "A-2", True)),
        ("fit,Aye-three,,,With glasses", (True, "A-3", True)),
        ("अनफ़िट,A2,,,", (False, "A-2", False)),
        ("Not fit,,,,", (False, "A-2", False)),
        ("Temporarily unfit,,,,", (False, "A-2", False)),
    ],
)
def test_office_spellings(world, cells, expected):
    result, medical_class, *_rest, spectacles = cells.split(",")
    report = medicals(world.sm, f"17.01.2025,{result},{medical_class},16.01.2029,,{spectacles}")
    assert counts(report) == (1, 0, [])
    assert Medical.objects.values_list("fit", "medical_class", "spectacles").get() == expected


@pytest.mark.parametrize(
    ("rest", "column"),
    [
        ("17.01.2025,,,16.01.2029", "Result"),
        ("17.01.2025,,Fit in A-2,16.01.2029", "Result"),
        ("17.01.2025,Unfit in A-2 fit in B-1,,16.01.2029", "Result"),
        ("17.01.2025,Fit for light duty,,16.01.2029", "Result"),
        ("17.01.2025,Fit in B-1,A-2,16.01.2029", "Class"),
        ("17.01.2025,Fit,B-3,16.01.2029", "Class"),
        ("17.01.2025,Fit", "Next Due"),
        ("17.01.2025,Fit,,16.01.2024", "Next Due"),
        ("17.01.2025,Fit,,16.01.2029,,Perhaps", "Spectacles"),
        ("17.01.2045,Unfit", "Examined On"),
        (",Unfit", "Examined On"),
    ],
)
def test_a_bad_cell_keeps_the_file_out(world, rest, column):
    assert counts(medicals(world.sm, "17.01.2020,Unfit", rest)) == (0, 0, [(3, column)])
    assert not Medical.objects.exists()


def test_the_birth_comes_from_any_row_or_an_earlier_record(world):
    assert counts(medicals(world.sm, "17.01.2021,Fit", "17.01.2017,Fit,,,20.06.68")) == (2, 0, [])
    assert counts(medicals(world.sm, "17.01.2025,Fit")) == (1, 0, [])
    due = list(Medical.objects.values_list("next_due", flat=True))
    assert due == [date(2026, 1, 16), date(2023, 1, 16), date(2019, 1, 16)]


def test_two_births_or_two_results_for_a_day_are_errors(world):
    assert counts(medicals(world.sm, FIT, "17.01.2025,Unfit"))[2] == [(2, "Result"), (3, "Result")]
    assert medicals(world.sm, "17.01.2021,Fit,,,20.06.1980", "17.01.2025,Fit,,,20.06.1990").refused == 2


def test_a_repeat_adds_nothing_and_changes_nothing(world):
    assert counts(medicals(world.sm, FIT, FIT)) == (1, 0, [])
    assert counts(medicals(world.sm, FIT)) == (0, 1, [])
    assert counts(medicals(world.sm, "17.01.2025,Fit,,16.01.2028")) == (0, 0, [(2, "Examined On")])


def test_a_voided_medical_stays_void_and_its_correction_loads(world):
    medicals(world.sm, FIT)
    void(Medical.objects.get(), world.ti)
    assert counts(medicals(world.sm, FIT)) == (0, 1, [])
    assert counts(medicals(world.sm, "17.01.2025,Fit,,16.01.2027")) == (1, 0, [])


def test_skipping_never_clears_someone_whose_later_row_is_refused(world):
    report = medicals(world.sm, "17.01.2020,Unfit", FIT, "17.06.2025,Unft", skip_bad_rows=True)
    assert counts(report) == (1, 0, [(3, "Employee ID"), (4, "Result")])
    assert counts(medicals(world.mts, FIT, "17.06.2021,Unft", skip_bad_rows=True))[0] == 1


def test_an_officer_signs_only_for_others_in_their_own_places(world):
    for person in (world.ti, world.other.sm):
        assert counts(medicals(person, FIT, actor=world.ti)) == (0, 0, [(2, "Employee ID")])
    medicals(world.sm, FIT, actor=world.ti)
    assert Medical.objects.get().signature.person == world.ti


def test_a_name_that_is_not_the_ids_is_refused(world):
    report = load(
        "medicals", "Emp No,Name,PME Date,Fit/Unfit", f"{world.sm.employee_id},Tara,17.01.2025,Unfit"
    )
    assert counts(report) == (0, 0, [(2, "Name")])


def test_only_its_own_people_outdate_a_plan(world):
    source = Source(f"{MEDICAL}\n{world.sm.employee_id},{FIT}".encode(), "file.csv")
    other, since = world.mts, loads.entries_from_now()
    plan = plan_import(actor=SERVER, importer=MEDICALS, source=source)
    medicals(other, FIT)
    assert not plan.is_outdated_by(since.all())
    medicals(world.sm, "17.01.2025,Unfit")
    assert plan.is_outdated_by(since.all())


def test_statements_do_not_grow_with_the_rows(world):
    def statements(people):
        lines = [f"{world.person().employee_id},{FIT}" for _ in range(people)]
        with CaptureQueriesContext(connection) as queries:
            assert load("medicals", MEDICAL, *lines).created == people
        return len(queries)

    statements(1)
    assert statements(2) == statements(12)


def test_duties_are_stopped_and_restored_at_once(world):
    certify(world, world.sm)
    duty = roster(world, world.sm)
    medicals(world.sm, "17.01.2025,Unfit", actor=world.ti)
    duty.refresh_from_db()
    assert (duty.state, duty.block_reason) == ("blocked", "not_cleared")
    medicals(world.sm, f"{show_day(today())},Fit,,,20.06.1990")
    duty.refresh_from_db()
    assert duty.state != "blocked"
    call_command("verify_audit")
