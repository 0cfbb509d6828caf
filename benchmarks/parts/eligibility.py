"""The gate, as crew booking would ask it."""

from collections.abc import Iterator
from itertools import cycle
from random import Random
from urllib.parse import urlencode

from benchmarks import building, railway, requirements
from benchmarks.client import Client, Reply
from benchmarks.figures import Figure, expect
from benchmarks.meter import metering
from benchmarks.stage import Stage
from core.staff.roles import Role

_ROUTE = "/api/v1/eligibility/"
# A duty, and whether it is covered.
Question = tuple[dict[str, str], bool]


def measure(stage: Stage) -> Iterator[Figure]:
    everyone = railway.staff(railway.USUAL)
    section = everyone[: railway.STAFF_AT_A_STATION * railway.STATIONS_IN_A_SECTION]
    with stage.copy_of(stage.with_past(railway.USUAL)), metering(stage.cluster.pid) as meter:
        for role, staff in [(Role.AUDITOR, everyone), (Role.TI, section)]:
            client, questions = (
                Client.with_token(meter.server, building.officer(role)),
                cycle(_questions(staff)),
            )
            cost = meter.cost(lambda: _ask_one(client, next(questions)), 40)  # noqa: B023
            statements = _ask_one(client.counting(), next(questions)).statements
            yield cost.figure(f"One eligibility call, as {role.label}", 1.5, statements)
        client = Client.with_token(meter.server, building.officer(Role.AUDITOR))
        thousand = _questions(Random(2).sample(everyone, 1000))
        cost = meter.cost(lambda: _ask_all(client, thousand), 3)
        yield cost.figure(
            "1,000 duties of 1,000 people in one call", 30, _ask_all(client.counting(), thousand).statements
        )
    with stage.copy_of(stage.railway(railway.USUAL)):
        requirements.require_everything()
        stage.cluster.ask("VACUUM ANALYZE", stage.in_use)
        with metering(stage.cluster.pid) as meter:
            client = Client.with_token(meter.server, building.officer(Role.AUDITOR))
            questions = cycle(_questions(everyone, at_station=True))
            cost = meter.cost(lambda: _ask_one(client, next(questions)), 40)
            statements = _ask_one(client.counting(), next(questions)).statements
            _check_they_stop(client, everyone[0], elsewhere=everyone[-1].station)
            yield cost.figure("One eligibility call, every requirement on stop", 2, statements)


def _check_they_stop(client: Client, member: railway.Member, elsewhere: str) -> None:
    [(duty, _covered)] = _questions([member])
    answer = client.get(f"{_ROUTE}?{urlencode(duty | {'station_code': elsewhere})}").json()
    expect(answer["reason"] == "no_assurance", f"{duty} at {elsewhere} got {answer}")


def _questions(staff: list[railway.Member], *, at_station: bool = False) -> list[Question]:
    chance, questions = Random(1), []
    for member in staff:
        day, shift = railway.TODAY + chance.randrange(120) * railway.DAY, chance.choice("MEN")
        starts, ends = (moment.isoformat() for moment in railway.hours(day, shift))
        duty = {"employee_id": member.employee_id, "post": member.post, "starts": starts, "ends": ends}
        if at_station:
            duty["station_code"] = member.station
        questions.append((duty, member.covered(day, shift)))
    return questions


def _check(answers: list[dict[str, object]], questions: list[Question]) -> None:
    for answer, (duty, covered) in zip(answers, questions, strict=True):
        right = (True, None) if covered else (False, "expired")
        expect((answer["allowed"], answer["reason"]) == right, f"{duty} got {answer}")


def _ask_one(client: Client, question: Question) -> Reply:
    reply = client.get(f"{_ROUTE}?{urlencode(question[0])}")
    _check([reply.json()], [question])
    return reply


def _ask_all(client: Client, questions: list[Question]) -> Reply:
    reply = client.post_json(_ROUTE, {"duties": [duty for duty, _covered in questions]})
    _check(reply.json()["results"], questions)
    return reply
