from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection

from core.audit import verification
from core.errors import Refusal
from tests.competency.steps import issue


def test_signers_who_meet_get_different_numbers_and_no_one_gets_two(transactional_db, world):
    people = [world.person() for _ in range(3)] * 2
    together = Barrier(len(people), timeout=60)
    assert world.principal

    def issue_to(person):
        together.wait()
        try:
            return issue(world, person).number[-4:]
        except Refusal as refusal:
            return refusal.code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(people)) as pool:
        outcomes = sorted(pool.map(issue_to, people))
    assert outcomes == ["0001", "0002", "0003", "same_day", "same_day", "same_day"]
    assert list(verification.faults()) == []
