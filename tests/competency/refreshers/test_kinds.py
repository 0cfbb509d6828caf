from dataclasses import replace

import pytest
from django.core.management import call_command

from competency.refreshers.courses.services import change_course
from competency.refreshers.kinds import services
from competency.refreshers.kinds.starting import STARTING_TERMS
from competency.refreshers.kinds.terms import Paper, Terms
from competency.refreshers.models import Course, CourseKind
from core.errors import Refusal
from core.staff.roles import PlaceKind
from tests.competency.refreshers.kinds import add_kind
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.steps import in_days
from tests.forms import form_of

TERMS = STARTING_TERMS[0]


def add(world, **changes):
    return services.add_kind(
        actor=world.principal, institute=world.institute, terms=replace(TERMS, **changes)
    )


def test_a_new_institute_starts_with_sound_terms_labelled_as_ours(world, client_of):
    institute = world.add_place(PlaceKind.INSTITUTE, "Zonal school", code="ZS")
    kinds = list(institute.course_kinds.order_by("pk"))
    assert [Terms.of(each).checked() for each in kinds] == list(STARTING_TERMS)
    assert {each.purpose for each in kinds} == {"initial", "refresher", "promotional", "special"}
    assert "only suggested" in client_of(world.ti).get(kinds[0].get_absolute_url()).text


def test_an_older_institute_adds_the_starting_terms_once(world, client_of):
    client = client_of(world.principal)
    assert "Add the usual kinds" in client.get("/refreshers/course-kinds/").text
    client.post(f"/refreshers/institutes/{world.institute.pk}/starting-kinds/")
    assert services.add_starting_kinds(actor=world.principal, institute=world.institute) == []
    assert CourseKind.objects.count() == len(STARTING_TERMS)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"name_hi": " "}, "bad_name"),
        ({"attendance_needed": 101}, "bad_attendance"),
        ({"purpose": "special", "gives": "qualification"}, "bad_qualification"),
        ({"gives": "nothing"}, "refresher_certifies"),
        ({"papers": ()}, "no_papers"),
        ({"papers": (Paper("oral", 50, 60),)}, "bad_marks"),
        ({"papers": (Paper("oral", 50, 30), Paper("oral", 20, 10))}, "papers_alike"),
        ({"papers": (Paper("oral", 50, 30, checklist=999),)}, "bad_source"),
    ],
)
def test_unsound_terms_are_refused(world, changes, code):
    with pytest.raises(Refusal) as refused:
        add(world, **changes)
    assert refused.value.code == code


def test_new_terms_reach_only_courses_yet_to_begin(world):
    kind = add(world)
    begun, coming = add_course(world, starts=0, kind=kind), add_course(world, starts=9, kind=kind)
    harder = replace(TERMS, attendance_needed=95)
    with pytest.raises(Refusal, match="Add a new kind"):
        services.change_kind(actor=world.principal, kind=kind, terms=replace(TERMS, cadre="mts"))
    new = services.change_kind(actor=world.principal, kind=kind, terms=harder)
    assert [Course.objects.get(pk=each.pk).kind.attendance_needed for each in (begun, coming)] == [80, 95]
    assert services.change_kind(actor=world.principal, kind=new, terms=harder) == new
    with pytest.raises(Refusal, match="replaced"):
        services.change_kind(actor=world.principal, kind=kind, terms=TERMS)
    with pytest.raises(Refusal, match="changed or retired"):
        add_course(world, kind=kind)
    call_command("verify_audit")


def test_a_page_opened_on_earlier_terms_does_not_undo_newer_ones(world, client_of):
    kind, client = add(world), client_of(world.principal)
    address = f"{kind.get_absolute_url()}change/"
    typed = form_of(client.get(address)) | {"2-pass_mark": "35"}
    services.change_kind(actor=world.principal, kind=kind, terms=replace(TERMS, attendance_needed=95))
    again = client.post(address, typed)
    assert "Nothing is saved yet" in again.text
    client.post(address, form_of(again))
    now = Terms.of(CourseKind.objects.in_use().get())
    assert (now.attendance_needed, now.papers[1].pass_mark) == (95, 35)


def test_a_stored_refresher_takes_a_kind_until_it_begins(world):
    kind, course = add(world), add_course(world)
    assert course.is_refresher
    nominate(world, course, world.sm)
    with pytest.raises(Refusal, match="same purpose"):
        change_course(actor=world.principal, course=course, kind=add_kind(world, purpose="initial"))
    assert change_course(actor=world.principal, course=course, kind=kind).kind == kind
    with pytest.raises(Refusal, match="has begun"):
        change_course(actor=world.principal, course=add_course(world, starts=0), kind=kind)


def test_the_api_keeps_kinds_for_the_principal_alone(world, api_of):
    body = {**vars(TERMS), "papers": [{"mode": "oral", "maximum": 20, "pass_mark": 12}]}
    new = body | {"institute": world.institute.pk}
    assert api_of(world.instructor).post("/api/v1/course-kinds/", new, format="json").status_code == 403
    api = api_of(world.principal)
    first = api.post("/api/v1/course-kinds/", new, format="json").json()
    assert api.post("/api/v1/course-kinds/", new, format="json").status_code >= 400
    second = api.put(
        f"/api/v1/course-kinds/{first['id']}/", body | {"attendance_needed": 70}, format="json"
    ).json()
    assert (second["replaces"], second["papers"][0]["pass_mark"]) == (first["id"], 12)
    days = {"first_day": in_days(3), "last_day": in_days(4), "seats": 5}
    course = api.post(
        "/api/v1/courses/", {"institute": world.institute.pk, "kind": second["id"], **days}
    ).json()
    assert (course["cadre"], course["purpose"], course["gives"]) == ("sm", "refresher", "certificate")
