import pytest
from django.templatetags.static import static

from dfcc_training.static_files import version

# Closing a response tells Django that the request has ended, and it then looks at the database.
pytestmark = pytest.mark.django_db


def caching_of(client, path):
    response = client.get(path)
    assert b"".join(response.streaming_content)
    return response["Cache-Control"]


def test_only_todays_version_of_a_file_may_be_kept(client):
    assert "immutable" in caching_of(client, static("site.css"))
    assert "max-age=0" in caching_of(client, "/static/0123456789/site.css")
    assert "max-age=0" in caching_of(client, "/static/site.css")
    assert client.get(static("absent.css")).status_code == 404


def test_a_change_to_any_file_changes_the_version(settings, tmp_path):
    settings.STATICFILES_DIRS = [tmp_path]
    versions = []
    for content in ("one", "two", "one"):
        (tmp_path / "imported.js").write_text(content)
        versions.append(version.__wrapped__())
    assert versions[0] == versions[2] != versions[1]
