import polib
import pytest
from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils import translation

from scripts import translations

CATALOGUES = translations.read_catalogues()


def catalogue_of(**entry):
    catalogue = polib.POFile()
    catalogue.append(polib.POEntry(**entry))
    return catalogue


def test_every_message_has_its_hindi():
    assert translations.lacking(translations.messages_by_app(), CATALOGUES) == []


def test_hindi_keeps_the_placeholders():
    assert [text for catalogue in CATALOGUES.values() for text in translations.misworded(catalogue)] == []


@pytest.mark.parametrize(
    ("entry", "lacks"),
    [
        ({"msgid": "day", "msgstr_plural": {0: "दिन", 1: "दिन"}}, False),
        ({"msgid": "week", "msgstr_plural": {0: "सप्ताह", 1: "सप्ताह"}}, True),
        ({"msgid": "day", "msgstr_plural": {0: "दिन", 1: ""}}, True),
        ({"msgid": "day", "msgstr_plural": {0: "दिन", 1: "दिन"}, "flags": ["fuzzy"]}, True),
    ],
)
def test_an_absent_empty_or_fuzzy_translation_is_found(entry, lacks):
    message = (None, "day", "days")
    catalogues = {"roster": catalogue_of(msgid_plural="days", **entry)}
    assert translations.lacking({"roster": {message: None}}, catalogues) == [message] * lacks


@pytest.mark.parametrize(
    ("english", "hindi"),
    [
        ("%(days)s days", "दिन"),
        ("%(days)s days", "%(day)s दिन"),
        ("%(days)s days", "%(days) दिन"),
        ("%(share)s%% fit", "%(share)s% योग्य"),
        ("%d days", "दिन"),
        ("{days} days", "{दिन} दिन"),
    ],
)
def test_a_changed_placeholder_is_found(english, hindi):
    assert translations.misworded(catalogue_of(msgid=english, msgstr=hindi)) == [english]


def test_a_message_inside_an_f_string_is_found(tmp_path):
    source = tmp_path / "services.py"
    source.write_text("""refusal = f"{_('Not on duty.')} {reason}" """)
    assert list(translations.messages_in(source)) == [(None, "Not on duty.", "")]


def test_our_hindi_comes_before_the_libraries_own():
    with translation.override("hi"), pytest.raises(forms.ValidationError) as refused:
        validate_password("1234")
    with translation.override("hi"):
        assert [message.split()[0] for message in refused.value.messages] == ["पासवर्ड"] * 3


def test_the_api_words_the_frameworks_errors_in_hindi(world, api_of):
    answer = api_of(world.admin).post("/api/v1/people/", {}, headers={"Accept-Language": "hi"})
    assert answer.json()["error"]["fields"]["name"] == ["इसे भरना ज़रूरी है।"]
