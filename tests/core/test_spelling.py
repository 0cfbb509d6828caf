import pytest

from core.staff.models import Person

NAMES = ("ज़ाकिर हुसैन", "फरहान खान", "संजय चाँद", "लक्ष्\u200dमी देवी", "K. D’Souza", "R. K. Sharma", "नन्दा पाण्डे")


@pytest.mark.parametrize(
    ("typed", "place"),
    [
        ("जाकिर", 0),
        ("\u0959ान", 1),
        ("चांद", 2),
        ("लक्ष्मी", 3),
        ("d'souza", 4),
        ("RK Sharma", 5),
        ("नंदा पांडे", 6),
        ("पाण", 6),
    ],
)
def test_a_name_is_found_in_any_spelling_and_stays_as_typed(world, typed, place):
    for name in NAMES:
        world.person(name=name)
    assert [person.name for person in Person.objects.search(typed)] == [NAMES[place]]


@pytest.mark.parametrize("typed", ["%", "_", "'"])
def test_a_sign_is_no_wildcard(world, typed):
    assert world.sm not in Person.objects.search(typed)
