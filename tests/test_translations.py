import re

import pytest

from scripts import translations

CATALOGUES = translations.read_catalogues()


def placeholders(text):
    return set(re.findall(r"%\(\w+\)[sd]", text))


def test_every_message_has_its_hindi():
    translated = {
        translations.message_of(entry)
        for catalogue in CATALOGUES.values()
        for entry in catalogue.translated_entries()
    }
    used = translations.messages_by_app()
    assert [(app, message) for app in used for message in used[app] if message not in translated] == []


@pytest.mark.parametrize("app", CATALOGUES)
def test_hindi_keeps_the_placeholders(app):
    for entry in CATALOGUES[app]:
        for hindi in entry.msgstr_plural.values() or [entry.msgstr]:
            assert placeholders(hindi) == placeholders(entry.msgid_plural or entry.msgid), entry.msgid
