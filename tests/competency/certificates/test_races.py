from functools import partial

from core.audit import verification
from tests.competency.steps import issue
from tests.races import outcomes_at_once


def test_signers_who_meet_get_different_numbers_and_no_one_gets_two(transactional_db, world):
    people = [world.person() for _ in range(3)] * 2
    assert world.principal
    issuing = (partial(issue, world, person) for person in people)
    outcomes = outcomes_at_once(*issuing, telling=lambda certificate: certificate.number[-4:])
    assert outcomes == ["0001", "0002", "0003", "same_day", "same_day", "same_day"]
    assert list(verification.faults()) == []
