"""Each thing has one Hindi term, spelled one way. The main ones are in docs/developing.md."""

import re

import pytest
from django.conf import settings
from django.utils import translation

from core.staff.models import Meaning
from quizzes.attempts.blueprints import shipped as exams
from quizzes.bank import shipped as questions
from quizzes.rulebook import shipped as books
from scripts import translations

# Each pattern, with what to write in its place.
OUTDATED = {
    "वैधता नहीं(?! बढ़)|बिना वैधता|वैधता के बिना": "सक्षमता प्रमाण पत्र वैध नहीं है",
    "वैधता लौट": "नवीनीकरण",
    "ड्यूटी के योग्य|अयोग्य": "ट्रेन ड्यूटी के लिए अनुमत",
    "निलंब": "ट्रेन ड्यूटी से हटाया गया",
    "ड्यूटी अस्वीकृत|अस्वीकृत ड्यूटी|ड्यूटी अवरुद्ध|अवरुद्ध ड्यूटी|^अवरुद्ध$": "ड्यूटी पर रोक",
    "खाली पद": "खाली पाली",
    "(?<!अवधि )विस्तार": "अवधि विस्तार",
    "अमान्य": "निरस्त",
    "^कागज़ से$": "कागज़ी रिकॉर्ड",
    "आयात": "फ़ाइल अपलोड",
    "निर्यात": "डाउनलोड",
    "लेखा परीक्षक": "ऑडिटर",
    "खाता-बही": "ऑडिट ट्रेल",
    "पाठ्यक्रम": "कोर्स",
    "क्विज़": "परीक्षा, अभ्यास",
    "दूसरा सत्यापन": "दो-चरणीय सत्यापन",
    "सामान्य (एवं सहायक )?नियम": "साधारण नियम",
    "इंटरलॉक्ड": "अंतर्पाशित",
    "अनुमेय": "अनुज्ञेय",
    "पॉइंट|काँट": "कांटे",
    "पड़ोसी": "निकटवर्ती",
    "ट्रेन प्रबंधक": "ट्रेन मैनेजर",
    "एस एंड टी": "सिगनल एवं दूरसंचार",
    "सिग्नल": "सिगनल",
    "मटेरियल": "मैटेरियल",
    "क्लीयरेंस": "क्लियरेंस",
    "बज़र": "बजर",
    "हिंदी": "हिन्दी",
    "सिफारिश": "सिफ़ारिश",
    "प्रमाणपत्र": "प्रमाण पत्र",
    "प्रश्न पत्र": "प्रश्नपत्र",
    "पृष्ठ(?!ांक)": "पेज",
    "स्तंभ": "कॉलम",
}


def outdated_in(texts):
    return [(text, term) for text in texts for old, term in OUTDATED.items() if re.search(old, text)]


def hindi_in(data):
    """A short answer may go on accepting any term."""
    if isinstance(data, list):
        return [text for each in data for text in hindi_in(each)]
    if not isinstance(data, dict):
        return []
    own = [str(data[key]) for key in ("hi", "title_hi") if key in data]
    return own + hindi_in([value for key, value in data.items() if key != "accepted"])


def test_the_catalogues_have_none_but_in_what_people_have_signed():
    with translation.override("en"):
        signed = {str(label) for label in Meaning.labels}
    entries = [entry for catalogue in translations.read_catalogues().values() for entry in catalogue]
    unsigned = [entry for entry in entries if entry.msgid not in signed]
    assert (
        outdated_in(text for each in unsigned for text in (each.msgstr, *each.msgstr_plural.values())) == []
    )


@pytest.mark.parametrize("shipped", [books, questions, exams], ids=["rules", "questions", "exams"])
def test_the_shipped_data_has_none(shipped):
    texts = hindi_in(books.files_in(shipped.DATA))
    assert texts
    assert outdated_in(texts) == []


def test_the_staffs_manual_has_none():
    manual = settings.PACKAGE_DIR.parent / "docs/roles/staff.hi.md"
    assert outdated_in(manual.read_text(encoding="utf-8").splitlines()) == []


def test_an_outdated_term_is_found():
    assert outdated_in(["विस्तार पर", "अवधि विस्तार पर"]) == [("विस्तार पर", "अवधि विस्तार")]
