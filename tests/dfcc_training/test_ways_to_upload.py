import pytest


@pytest.mark.parametrize(
    ("reader", "records", "upload"),
    [
        ("admin", "/manage/places/", "stations"),
        ("admin", "/manage/people/", "register"),
        ("keeper", "/roster/check/", "roster"),
        ("keeper", "/roster/", "roster"),
        ("instructor", "/questions/", "questions"),
    ],
)
def test_a_file_is_uploaded_from_where_its_records_are(world, client_of, reader, records, upload):
    assert world.sm
    client, address = client_of(getattr(world, reader)), f"/imports/{upload}/"
    assert f'href="{address}' in client.get(records, follow=True).text
    assert client.get(address).status_code == 200


def test_someone_who_may_only_check_a_roster_is_not_offered_to_load_it(world, client_of):
    assert "/imports/roster/" not in client_of(world.safety).get("/roster/check/").text
