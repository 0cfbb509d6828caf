"""Certificates for tests, through the real services."""

from datetime import timedelta
from itertools import count

from competency.certificates.cover import history_of
from competency.certificates.rules.cover import first_gap
from competency.certificates.rules.limits import certificate_limit
from competency.certificates.services import issuing, paper, suspending
from core import uploads
from core.dates import today
from tests.world import signer

SCAN = b"%PDF-1.4 a made-up scan"
_numbers = count(1)


def in_days(days):
    return today() + timedelta(days=days)


def certify(world, person, *, last_day=None, issued_on=None, cadre=None, **details):
    """A paper certificate, which can lie in the past. By default it began a year ago and has two to run."""
    issued_on = issued_on or (min(last_day - timedelta(days=1000), today()) if last_day else in_days(-365))
    usual = {"number": f"CC/{next(_numbers)}", "institute": world.institute.name}
    entry = paper.Paper(
        cadre=cadre or person.cadre,
        issued_on=issued_on,
        last_day=last_day or certificate_limit(issued_on),
        scan=uploads.store(SCAN, uploads.SCANS),
        **usual | details,
    )
    return paper.record_paper(signer=signer(world.principal), person=person, paper=entry)


def issue(world, person, **terms):
    """A certificate signed now."""
    candidates = [issuing.Candidate(person, marks=80)]
    return issuing.issue(signer=signer(world.principal), candidates=candidates, examined_on=today(), **terms)[
        0
    ]


def suspend(officer, person):
    return suspending.suspend(signer=signer(officer), person=person, reason="Inquiry")


def gap_in(person, cadre, starts_at, ends_at):
    return first_gap(history_of(person), cadre, starts_at, ends_at)
