"""Requests that schemathesis makes from our schema meet no 500, and get only answers that it describes."""

import os
from collections import Counter, defaultdict
from contextlib import suppress
from datetime import datetime
from random import Random
from unittest import SkipTest

import hypothesis
import pytest
from hypothesis.errors import Unsatisfiable

from core.dates import INDIA
from tests.services.fuzzing import Railway, made_real
from tests.services.undoing_server import undoing_server

pytestmark = pytest.mark.services

# For each operation, this many requests that fit the schema, and as many that do not.
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "2"))
SEED = os.environ.get("FUZZ_SEED", "0")
CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]
CONFIG = {"generation": {"with-security-parameters": False, "allow-extra-parameters": False}}
PATIENCE = 90


def drawn(strategy, dice):
    cases = []

    @hypothesis.seed(dice.getrandbits(64))
    @hypothesis.settings(
        max_examples=EXAMPLES,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(strategy)
    def draw(case):
        cases.append(case)

    # For some operations, no request is wrong.
    with suppress(SkipTest, Unsatisfiable):
        draw()
    return cases


def cases_for(operation, railway):
    """The first is the simplest that fits, with real values throughout."""
    from schemathesis import GenerationMode

    dice = Random(f"{SEED} {operation.label}")
    arguments, special = railway.arguments_of(operation), railway.special_for(operation)
    # Where the address is the only input, it is what varies.
    fixed = {"path_parameters": arguments} if operation.query or operation.body else {}
    first, *fitting = drawn(operation.as_strategy(GenerationMode.POSITIVE, **fixed), dice)
    wrong = drawn(operation.as_strategy(GenerationMode.NEGATIVE, **fixed), dice) if fixed else []
    first.path_parameters = arguments
    if isinstance(first.body, dict):
        first.body |= special
    elif operation.query:
        first.query = (first.query or {}) | special
    for cases, share in (([first], 1), (fitting, 0.8), (wrong, 0.4)):
        for case in cases:
            case.query, case.body = made_real([case.query, case.body], railway.usual | special, dice, share)
            yield case


def answers_to(operation, railway):
    """Each caller tries the first request until one succeeds. Whoever got furthest sends the rest."""

    def send(case, token):
        return case.call(headers={"Authorization": f"Bearer {token}"}, timeout=PATIENCE)

    first, *rest = cases_for(operation, railway)
    progress = {}
    for token in railway.tokens_for(operation):
        response = send(first, token)
        yield first, response
        progress[token] = (
            response.status_code < 300,
            response.status_code in (409, 422),
            response.status_code == 400,
        )
        if response.status_code < 300:
            break
    for case in rest:
        yield case, send(case, max(progress, key=progress.get))


def test_no_request_meets_a_server_error_or_an_answer_outside_the_schema(
    transactional_db, world, time_machine
):
    # Slow to import, and no other test needs it.
    import schemathesis
    from schemathesis.core.failures import FailureGroup

    time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())
    railway, faults, statuses = Railway(world), {}, defaultdict(Counter)
    schemathesis.checks.load_all_checks()
    checks = [getattr(schemathesis.checks, name) for name in CHECKS]
    with undoing_server() as address:
        config = schemathesis.Config.from_dict(CONFIG)
        schema = schemathesis.openapi.from_url(f"{address}/api/v1/schema/", config=config, timeout=PATIENCE)
        for operation in (each.ok() for each in schema.get_all_operations()):
            for case, response in answers_to(operation, railway):
                statuses[operation.label][response.status_code] += 1
                try:
                    case.validate_response(response, checks=checks)
                except FailureGroup as found:
                    for failure in found.exceptions:
                        sent = f"{response.request.url} {case.body!a}"
                        faults.setdefault(f"{operation.label}: {failure.title}", f"{failure.message}\n{sent}")
    assert not faults, "\n\n".join(f"{title}\n{detail}" for title, detail in faults.items())

    # A run that was refused throughout would prove nothing.
    assert len(statuses) == sum(map(len, schema.raw_schema["paths"].values()))
    assert not [label for label, seen in statuses.items() if seen.keys() & {401, 429}]
    never_done = [label for label, seen in statuses.items() if min(seen) >= 300]
    assert len(never_done) < len(statuses) / 3, never_done
