from datetime import date

import pytest

from competency.certificates.models import Certificate, Extension
from competency.certificates.services import withdrawing
from core.errors import Forbidden
from core.notices.models import Notice
from core.staff.services import people
from tests.competency.certificates.importing.files import (
    EXTENDED,
    NEWER,
    NO_CERTIFICATE,
    answer,
    load,
    places,
    row,
    tara,
)
from tests.competency.steps import suspend
from tests.world import SERVER, signer


def test_a_repeat_is_unchanged_and_a_new_extension_is_added():
    load(row())
    report = load(row(), row(**EXTENDED))
    assert (report.created, report.unchanged, tara().standing.extended) == (1, 1, True)


@pytest.mark.parametrize(
    ("cells", "ours", "theirs"),
    [
        ({"last_day": "01.01.2026"}, "01.01.2026", "09.03.2026"),
        ({"number": "Z/7"}, "Z/7", "Z/1"),
        ({"name": "Uma Rao"}, "Uma Rao", "Tara Joshi"),
        (EXTENDED | {"extended_on": "02.03.2026"}, "02.03.2026", "01.03.2026"),
        (EXTENDED | {"extended_to": "09.12.2026"}, "09.12.2026", "09.09.2026"),
    ],
)
def test_a_row_that_disagrees_with_a_record_shows_both(cells, ours, theirs):
    load(row(**EXTENDED))
    (error,) = load(row(**cells)).errors
    assert ours in error.message
    assert theirs in error.message


@pytest.mark.parametrize("institute", ["ZRTI", "Zonal Institute"])
def test_a_voided_entry_does_not_come_back(world, institute):
    load(row(), actor=world.principal, signer=signer(world.principal))
    withdrawing.void(signer=signer(world.principal), certificate=Certificate.objects.get(), reason="Not hers")
    report = load(row(**EXTENDED, institute=institute))
    assert (report.unchanged, places(report.notices)) == (1, [(2, "Certificate No")])
    assert answer("01.01.2025") == "no_certificate"


def test_a_file_can_neither_void_nor_reinstate_nor_extend_the_suspended(world):
    load(row())
    suspension = suspend(world.safety, tara())
    lifted = row(suspended_at=suspension.at, reinstated_at=suspension.at)
    assert places(load(row(voided_at="01.01.2026")).errors) == [(2, "Voided At")]
    assert places(load(lifted).errors) == [(2, "Reinstated At")]
    assert places(load(row(extended_to="09.09.2026")).errors) == [(2, "Extension Signed On")]


def test_empty_details_are_filled_and_a_newer_certificate_moves_the_post(world):
    load(row(post="MTS", grade=""))
    load(row(**NEWER, station="JPB", left_on="31.12.2026"))
    person = tara()
    assert (person.post, person.grade, person.left_on) == ("SM", "E1", date(2026, 12, 31))
    assert (person.postings.first().place, person.standing.cadre) == (world.next_station, "sm")


def test_an_administrators_later_changes_are_kept_with_a_notice(world):
    load(row(left_on="31.12.2026"))
    people.change_person(actor=world.admin, person=tara(), name="Tara Nair", post="Controller", left_on=None)
    report = load(row(**NEWER, left_on="31.12.2026"))
    assert places(report.notices) == [(2, "Post"), (2, "Left On")]
    assert (tara().name, tara().post, tara().left_on) == ("Tara Nair", "Controller", None)


def test_an_administrator_loads_people_but_no_cover(world):
    assert load(row(**NO_CERTIFICATE), actor=world.admin).created == 1
    with pytest.raises(Forbidden, match="principal"):
        load(row(), actor=world.admin, signer=signer(world.admin))


def test_a_principal_signs_for_the_records_but_not_for_their_own(world):
    principal = world.principal
    own = row(employee_id=principal.employee_id, name=principal.name)
    assert "own record" in load(own, actor=principal, signer=signer(principal)).errors[0].message
    load(row(**EXTENDED), actor=principal, signer=signer(principal))
    assert Certificate.objects.get().signature.person == Extension.objects.get().signature.person == principal


@pytest.mark.parametrize(
    ("cells", "late"),
    [
        (EXTENDED, Extension),
        ({"number": "Z/2", "issued_on": "01.04.2026", "last_day": "31.03.2029"}, Certificate),
        ({"number": "Z/0", "issued_on": "01.04.2022", "last_day": "31.03.2025"}, None),
    ],
)
def test_paper_that_fills_a_lapse_is_late_and_the_safety_officer_is_told(world, cells, late):
    load(row())
    officer = world.safety
    load(row(**cells), actor=SERVER)
    marked = [model for model in (Certificate, Extension) if model.objects.filter(entered_late=True)]
    assert marked == ([late] if late else [])
    assert Notice.objects.filter(recipient=officer, code="certificate.entered_late").count() == bool(late)


def test_a_first_load_marks_nothing_late(world):
    load(row(), row(number="Z/2", issued_on="01.04.2026", last_day="31.03.2029"))
    assert list(Certificate.objects.values_list("entered_late", flat=True)) == [False, False]
