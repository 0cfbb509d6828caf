import io
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from competency.certificates.models import Suspension
from competency.oversight.assessments import photos
from competency.oversight.models import Assessment, Observation
from core import uploads
from core.dates import show_day, today
from dfcc_training import named_files
from tests.competency.oversight.assessment_steps import a_checklist, a_photo, assess
from tests.pages import review_and_sign, text_of
from tests.refusals import code_of


@pytest.fixture
def checklist(world):
    return a_checklist()


@pytest.fixture
def address(world, checklist):
    return f"{reverse('oversight:assess', args=[world.sm.pk])}?checklist={checklist.checklist_id}&version=1"


def marked(checklist, first="met", **evidence):
    one, *rest = checklist.items.all()
    return {
        "observed_on": show_day(today()),
        **{f"finding_{item.pk}": "met" for item in rest},
        **{f"{part}_{one.pk}": value for part, value in {"finding": first, **evidence}.items()},
    }


def attached(data=None):
    return SimpleUploadedFile("IMG_1.jpg", data or a_photo())


def test_an_instructor_finds_someone_and_marks_a_checklist_with_nothing_preset(
    world, client_of, checklist, address
):
    client, start = client_of(world.instructor), address.partition("?")[0]
    assert start in client.get(reverse("oversight:assess_whom"), {"q": world.sm.name}).text
    assert "Yard work" in text_of(client.get(start))
    page = client.get(address)
    assert " checked>" not in page.text
    assert f"{checklist.items.first().clause} · Safety-critical" in text_of(page)
    record = client.get(review_and_sign(client, address, marked(checklist)).url)
    assert "All met" in text_of(record)
    assert client.get(f"{start}?checklist=x").status_code == 404


def test_what_is_lacking_is_named_and_the_rest_is_kept(world, client_of, checklist, address):
    client = client_of(world.ti)
    page = client.post(address, marked(checklist, "not_met"))
    assert "Item 1, Note: Say what was not met" in text_of(page)
    assert page.text.count(" checked>") == 3
    unseen = dict.fromkeys(marked(checklist), "not_seen") | {"observed_on": show_day(today())}
    assert "nothing to sign" in text_of(client.post(address, unseen))
    far = marked(checklist) | {"observed_on": show_day(today() - timedelta(366))}
    assert "Yes, the year is right" in text_of(client.post(address, far))
    assert review_and_sign(client, address, far | {"confirm": "on"}).status_code == 302


def test_a_new_version_loses_nothing_from_an_open_page(world, client_of, checklist, address):
    a_checklist(after=checklist)
    client, entered = client_of(world.ti), marked(checklist, "not_met", note="Left unlocked")
    assert "has a newer version" in text_of(client.post(address, entered))
    record = text_of(client.get(review_and_sign(client, address, entered).url))
    assert "Left unlocked" in record
    assert "Version 1 of the checklist" in record


def test_a_photo_lasts_through_an_error_and_the_review_and_reaches_only_readers(
    world, client_of, checklist, address
):
    client = client_of(world.ti)
    wrong = client.post(address, marked(checklist, "not_met", photo=attached()) | {"observed_on": "soon"})
    name = f"photo_{checklist.items.first().pk}"
    kept = wrong.context["form"].fields[name].widget.kept
    entered = marked(checklist, "not_met") | {f"{name}_kept": kept}
    assert "Say what was not met" in text_of(client.post(address, entered | {f"{name}_removed": kept}))
    review_and_sign(client, address, entered)
    observation = Observation.objects.exclude(photo="").get()
    photo = reverse("oversight:observation_photo", args=[observation.pk])
    assert client_of(world.sm).get(photo).getvalue() == uploads.read(observation.photo)
    for stranger in (world.mts, world.other.ti, world.instructor):
        assert client_of(stranger).get(photo).status_code == 404
    assert [use.name for use in named_files.uses([Observation])] == [observation.photo]


def test_a_photo_is_kept_small_upright_and_without_its_location():
    camera = Image.Exif()
    camera[0x0112] = 6
    camera[0x8825] = {1: "N", 2: (26.0, 55.0, 0.0)}
    kept = photos.cleaned(a_photo((4000, 3000), exif=camera, comment="At home"))
    assert Image.open(io.BytesIO(kept)).size == (1200, 1600)
    assert b"Exif" not in kept
    assert b"At home" not in kept


def test_a_file_that_is_no_usable_photo_is_refused():
    assert code_of(photos.cleaned, b"%PDF-1.7") == "wrong_file_kind"
    assert code_of(photos.cleaned, a_photo()[:200]) == "photo_unreadable"
    assert code_of(photos.cleaned, a_photo() + bytes(20 * 2**20)) == "file_too_large"
    assert code_of(photos.cleaned, a_photo((4001, 4000), "PNG")) == "picture_too_large"


def test_a_critical_failure_offers_to_take_off_train_duty_only_to_those_who_may(world, client_of):
    record = assess(world.snt, world.sm, not_met=[0]).get_absolute_url()
    assert "Take off train duty" not in text_of(client_of(world.snt).get(record))
    client = client_of(world.ti)
    offer = client.get(record).context["take_off"]
    reason = client.get(offer).context["form"]["reason"].value()
    assert reason.startswith("Safety-critical item not met")
    assert not Suspension.objects.exists()
    review_and_sign(client, offer, {"reason": reason})
    assert Suspension.objects.get().reason == reason
    assert not client.get(record).context["take_off"]


def test_the_list_filters_and_follows_a_void(world, client_of, checklist):
    good, bad = assess(world.ti, world.sm, checklist), assess(world.ti, world.mts, checklist, not_met=[1])
    assess(world.other.ti, world.other.sm, checklist)
    client = client_of(world.ti)

    def listed(**filters):
        return list(client.get(reverse("oversight:assessments"), filters).context["page"])

    assert listed(checklist=checklist.checklist_id, place=world.station.pk) == [bad, good]
    assert listed(q=world.sm.employee_id) == listed(result="met") == [good]
    review_and_sign(client, reverse("oversight:void_assessment", args=[bad.pk]), {"reason": "Wrong person"})
    assert (listed(result="not_met"), listed(result="voided")) == ([], [bad])
    assert "Wrong person" in text_of(client.get(bad.get_absolute_url()))
    assert Assessment.objects.count() == 3
