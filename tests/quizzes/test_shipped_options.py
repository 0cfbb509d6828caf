"""A shipped question cannot be guessed from how its options sound, and takes each right wording."""

import re
from collections import Counter
from dataclasses import asdict

import pytest

from quizzes.bank import shipped
from quizzes.bank.question_types import TYPES
from quizzes.rulebook import shipped as books

ENTRIES = {
    f"{file['rule']} {entry['key']}": entry
    for file in books.files_in(shipped.DATA)
    for entry in file["questions"]
}
SINGLES = {key: entry for key, entry in ENTRIES.items() if entry["type"] == "single"}
CAUTIOUS = re.compile(r"\b(no|not|cannot|never|wait|waits|hold|refuse|until|obstructed|stabling)\b", re.I)
RASH = re.compile(
    r"^(yes|go ahead|start now|let it go|it goes|it can leave|grant it|send it|accept it|do the work)", re.I
)


def test_where_the_key_holds_back_so_does_a_wrong_option():
    alone = [
        key
        for key, entry in SINGLES.items()
        if entry.get("safety_critical")
        and CAUTIOUS.search(entry["right"][0]["en"])
        and not any(CAUTIOUS.search(each["en"]) for each in entry["wrong"])
    ]
    assert alone == []


def test_no_safety_critical_option_rules_itself_out_by_sounding_rash():
    critical = {key: entry["wrong"] for key, entry in SINGLES.items() if entry.get("safety_critical")}
    assert [key for key, wrong in critical.items() if any(RASH.search(each["en"]) for each in wrong)] == []


@pytest.mark.parametrize("language", ["en", "hi"])
def test_no_key_stands_out_by_its_length(language):
    def stands_out(entry):
        return len(entry["right"][0][language]) > 1.15 * max(len(each[language]) for each in entry["wrong"])

    assert [key for key, entry in SINGLES.items() if stands_out(entry)] == []


@pytest.mark.parametrize("language", ["en", "hi"])
def test_guessing_by_length_does_no_better_or_worse_than_chance(language):
    """With four options, the key is the longest, the shortest and so on about a quarter of the time."""
    places = Counter()
    for entry in SINGLES.values():
        lengths = [len(each[language]) for each in (*entry["right"], *entry["wrong"])]
        tied = [at for at, length in enumerate(sorted(lengths)) if length == lengths[0]]
        places.update(dict.fromkeys(tied, 1 / len(tied) / len(SINGLES)))
    assert [places[at] for at in range(4)] == pytest.approx([0.25] * 4, abs=0.08)


@pytest.mark.parametrize(
    ("key", "right", "wrong"),
    [
        (
            "SR 139(1)/1 whose-instructions",
            "the SM|S.M.|on-duty station master|SM on duty|Stationmaster's|स्टे. मा.|ड्यूटी वाले स्टेशन मास्टर",
            "Station|Guard|Section controller|ट्रेन मैनेजर",
        ),
        (
            "SR 13(3)/1 message-proof",
            "the private numbers|Pvt. No.|P.N.s|private nos.|प्राइवेट नंबर का|प्राइवेट नं.|प्राइवेट नम्बरों का",
            "Number|Train number|Memo|नंबर",
        ),
        (
            "SR 168(II) which-register",
            "in the Train Signal Register|T.S.R.|टीएसआर में",
            "Register|Station diary",
        ),
        ("GR 218(5) flasher-colour", "amber color|पीले रंग की|एम्बर रंग", "Red|लाल"),
        ("GR 199 name-the-plug", "the stop plugs|stop-plug", "Clamp|Stop"),
        ("Para 19 lowest-rank", "Sr. Section Engineer|SSE/P.Way|वरिष्ठ अनुभाग अभियंता", "JE|Section Engineer"),
    ],
)
def test_a_short_answer_takes_the_right_wordings_and_no_other(key, right, wrong):
    dealt = {"accepted": [asdict(each) for each in shipped.content_of(ENTRIES[key]).key.accepted]}
    taken = [each for each in f"{right}|{wrong}".split("|") if TYPES["short"].is_right({}, dealt, each)]
    assert taken == right.split("|")


@pytest.mark.parametrize("misleading", ["केवल चलते समय", "ब्लॉक सेक्शन से पोर्टेबल", "कोई रेल थोड़ी"])
def test_hindi_that_once_misled_stays_out(misleading):
    assert misleading not in str([ENTRIES, books.files_in(books.DATA)])
