from datetime import UTC, date, timedelta
from random import Random

import pytest

from competency.certificates.rules import cover, limits
from tests.competency.certificates.model import Card, answers, day, moment

DAYS = 16
HOURS = DAYS * 24


def made_up(random):
    """Midnights are favoured, since that is where rules go wrong."""

    def hour_from(first):
        hour = random.randrange(first, first + 6 * 24)
        return max(first, hour - hour % 24) if random.random() < 0.4 else hour

    cards = []
    for issued in {hour_from(random.choice([0, 100])) for _ in range(random.randrange(5))}:
        card = Card(random.choice(["sm", "sm", "mts"]), issued, issued // 24 + random.randrange(6))
        card.revoked = hour_from(issued) if random.random() < 0.25 else None
        for _ in range(random.randrange(3)):
            card.extensions.append((hour_from(issued), card.last_day + random.randrange(1, 6)))
        cards.append(card)
    starts = [hour_from(random.randrange(200)) for _ in range(random.choice([0, 0, 1, 2]))]
    suspensions = [(start, random.choice([None, hour_from(start)])) for start in starts]
    return cards, suspensions, random.choice([None, None, random.randrange(DAYS)])


def history_of(cards, suspensions=(), left=None):
    terms = [
        cover.Term(
            number,
            card.cadre,
            moment(card.issued).astimezone(UTC),
            day(card.last_day),
            None if card.revoked is None else moment(card.revoked),
            [cover.Grant(moment(signed), day(to)) for signed, to in card.extensions],
        )
        for number, card in enumerate(cards)
    ]
    stops = [cover.Stop(moment(start), *([] if end is None else [moment(end)])) for start, end in suspensions]
    return cover.History(terms, stops, None if left is None else day(left))


@pytest.mark.parametrize("seed", range(4))
def test_the_rule_agrees_with_an_hour_by_hour_replay(seed):
    random, seen = Random(seed), set()
    for _ in range(150):
        facts = made_up(random)
        history, expected = history_of(*facts), answers(*facts, "sm", HOURS)
        seen.update(expected)
        spans = cover.timeline(history, "sm", moment(0), moment(HOURS))
        lengths = [(span.ends_at - span.starts_at) // timedelta(hours=1) for span in spans]
        assert [span.reason for span, n in zip(spans, lengths, strict=True) for _ in range(n)] == expected
        for _ in range(20):
            start = random.randrange(HOURS - 30)
            end = start + random.randrange(1, 30)
            gap = cover.first_gap(history, "sm", moment(start), moment(end))
            failing = [(moment(hour), expected[hour]) for hour in range(start, end) if expected[hour]]
            assert (gap and (gap.starts_at, gap.reason)) == (failing[0] if failing else None)
    assert seen == {None, "left_service", "suspended", "no_certificate", "revoked", "expired"}


def test_a_void_that_would_cover_any_uncovered_hour_needs_the_safety_officer():
    random, met = Random(93), 0
    for _ in range(200):
        cards = made_up(random)[0]
        history = history_of(cards)
        for card, term in zip(cards, history.terms, strict=True):
            before = answers(cards, [], None, card.cadre, HOURS)
            after = answers([each for each in cards if each is not card], [], None, card.cadre, HOURS)
            if any(was and not now for was, now in zip(before, after, strict=True)):
                met += 1
                assert cover.void_brings_back_cover(history, term)
    assert met > 10


def test_a_duty_may_end_at_midnight_after_the_last_day_but_no_later():
    history = history_of([Card("sm", 0, 0)])
    assert cover.first_gap(history, "sm", moment(16), moment(24)) is None
    assert cover.first_gap(history, "sm", moment(16), moment(24) + timedelta.resolution).reason == "expired"


def test_nobody_is_not_covered():
    assert cover.first_gap(None, "sm", moment(0), moment(8)).reason == "unknown_person"


def test_an_empty_duty_is_an_error_and_not_a_pass():
    with pytest.raises(ValueError, match="must end after"):
        cover.first_gap(cover.History(), "sm", moment(8), moment(8))


@pytest.mark.parametrize(
    ("limit", "given", "expected"),
    [
        (limits.certificate_limit, "2024-03-10", "2027-03-09"),
        (limits.certificate_limit, "2024-02-29", "2027-02-28"),
        (limits.certificate_limit, "2025-03-01", "2028-02-29"),
        (limits.certificate_limit, "2025-01-01", "2027-12-31"),
        (limits.extension_limit, "2027-03-09", "2028-03-09"),
        (limits.extension_limit, "2023-02-28", "2024-02-29"),
        (limits.extension_limit, "2024-02-28", "2025-02-28"),
        (limits.extension_limit, "2024-02-29", "2025-02-28"),
    ],
)
def test_the_longest_periods(limit, given, expected):
    assert limit(date.fromisoformat(given)) == date.fromisoformat(expected)


@pytest.mark.parametrize(
    ("cadre", "grade", "signers"),
    [
        ("sm", "E0", ("ti", "snt", "safety")),
        ("sm", "E3", ("ti", "snt", "safety")),
        ("sm", "E4", None),
        ("sm", "", None),
        ("mts", "N1", ("ti", "area")),
        ("controller", "E1", None),
    ],
)
def test_who_can_be_extended_locally(cadre, grade, signers):
    route = limits.local_route(cadre, grade)
    assert (route and (*route.examiners, route.countersigner)) == signers
