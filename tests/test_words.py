"""Pages use the railway's words. Those of the code, such as cover and ledger, stay in the code."""

import re

import pytest
from django.utils import translation

from core.staff.models import Meaning
from scripts import translations

OUTDATED = re.compile(
    r"\b((un)?cover(s|ed)?|(un)?fit for (train |operational )*duty|suspen\w+|reinstat\w+|lapses next|blocked"
    r"|last day of (cover|validity|the (certificate|extension))|(certificate's|own) last day"
    r"|empty posts?|relief(?! (dut(y|ies)|order))"
    r"|keepers?|appoint\w*|sit(s|tings?)?|blueprints?|quiz(zes)?|ledgers?"
    r"|(the|its|noted|of) heads?)\b",
    re.IGNORECASE,
)
PAST_DECLARATIONS = {
    Meaning.SUSPEND: (
        "I suspend this person from train operational duty.",
        "मैं इस व्यक्ति को गाड़ी परिचालन ड्यूटी से निलंबित करता/करती हूँ।",
    ),
    Meaning.REINSTATE: ("I lift this person's suspension.", "मैं इस व्यक्ति का निलंबन हटाता/हटाती हूँ।"),
    Meaning.CONFIRM_VOID: (
        "I agree to this void, which brings older cover back.",
        "मैं इसे अमान्य करने से सहमत हूँ, जिससे पुरानी वैधता लौट आएगी।",
    ),
}
# Other programs read the exported register by these.
FILE_HEADINGS = {"Suspended At", "Suspended Because", "Reinstated At", "Reinstated Because"}
# A line is blocked in the railway's own sense, and the libraries' words are not ours.
OTHER_SENSES = {"scenarios", "libraries"}


def test_no_message_has_an_outdated_word():
    outdated = {
        text
        for app, messages in translations.messages_by_app().items()
        if app not in OTHER_SENSES
        for _context, *forms in messages
        for text in forms
        if OUTDATED.search(translations.PLACEHOLDER.sub("", text))
    }
    assert outdated == FILE_HEADINGS | {english for english, _hindi in PAST_DECLARATIONS.values()}


@pytest.mark.parametrize("meaning", PAST_DECLARATIONS)
def test_a_past_declaration_keeps_the_words_that_were_signed(meaning):
    for language, words in zip(("en", "hi"), PAST_DECLARATIONS[meaning], strict=True):
        with translation.override(language):
            assert meaning.label == words


def test_the_menu_says_exams_to_officers_and_practice_to_staff(world, client_of):
    def label_for(person):
        menu = client_of(person).get("/").context["frame"].menu
        return next(item["label"] for item in menu if item["url"] == "/quizzes/")

    assert (label_for(world.ti), label_for(world.sm)) == ("Exams", "Practice")
