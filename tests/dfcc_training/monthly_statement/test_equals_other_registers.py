"""Random histories again. A past month must say what the TI's own registers said on its last evening."""

import random
from collections import Counter, defaultdict
from contextlib import suppress
from datetime import date

import pytest

from competency.oversight.grading.queries import categories_on
from competency.oversight.models import Counselling
from competency.oversight.visits import services as visits
from competency.oversight.visits.queries import due_on
from core.dates import DAY, today
from core.errors import Refusal
from core.staff.services.people import transfer
from dfcc_training.portal.monthly_statement.months import last_day_of, this_month
from dfcc_training.portal.monthly_statement.queries import MonthlyStatement
from quizzes.rulebook.circulation import unacknowledged
from quizzes.rulebook.services import acknowledging
from tests.competency.medicals.steps import recorded
from tests.competency.oversight.grading.steps import FAIR, GOOD, POOR, SLEEPY, graded, marked
from tests.competency.steps import in_days
from tests.quizzes.rulebook.steps import from_paper, issued
from tests.world import SERVER, signer

FIGURES = [
    *(f"category_{letter}" for letter in "abcd"),
    *("no_category", "counselling_due", "counselling_done", "acknowledgements_pending"),
    *("medical_due", "medical_done", "medical_overdue", "no_medical"),
]


def events(world, chance, person, medicals):
    owed = unacknowledged([person.pk]).get(person.pk)
    heard = Counselling.objects.unacknowledged().filter(person=person).first()
    marks, station = (
        chance.choice([GOOD, FAIR, SLEEPY, POOR]),
        chance.choice([world.station, world.next_station]),
    )

    def examine():
        due_in = chance.choice([8, 60, 400])
        made = recorded(world, person, days=0, due_in=due_in)
        medicals[person.pk] = today(), in_days(due_in)
        return made

    def circulate():
        cadres, number = [chance.choice(["sm", "mts"])], str(chance.random())
        return issued(world.ti, number=number, cadres=cadres, last_day=in_days(chance.choice([5, 50])))

    def document():
        return type(owed[0]).objects.get(pk=owed[0].pk)

    return {
        "grading": lambda: graded(world, person, marks),
        "grading that waits": lambda: marked(world, person, marks),
        "visit": lambda: visits.record_visit(
            signer=signer(world.ti), station=person.place, lines=[visits.Line(person, ["GR 199"], "")]
        ),
        "counselling acknowledged": lambda: heard and visits.acknowledge(actor=person, counselling=heard),
        "circular": circulate,
        "acknowledged": lambda: owed and acknowledging.acknowledge(actor=person, document=document()),
        "on paper": lambda: owed and from_paper(world.ti, document(), person),
        "medical": examine,
        "transfer": lambda: transfer(actor=SERVER, person=person, place=station, first_day=today()),
    }


def registers_today(world, ids, medicals):
    found, day, month = defaultdict(set), today(), this_month()
    grades, dues = categories_on(ids, day), due_on(ids, day, world.ti)
    found["acknowledgements_pending"] = {
        *unacknowledged(ids),
        *Counselling.objects.unacknowledged().values_list("person", flat=True),
    }
    for pk in ids:
        examined, due = medicals.get(pk, (None, None))
        counts_in = {
            f"category_{grades[pk].category.lower()}" if pk in grades else "no_category": True,
            "counselling_due": dues[pk].is_due(last_day_of(month)),
            "counselling_done": (dues[pk].last_counselled or date.min) >= month,
            "medical_done": examined and examined >= month,
            "medical_due": due and day <= due <= day + 90 * DAY,
            "medical_overdue": due and due < day,
            "no_medical": not due,
        }
        for figure in filter(counts_in.get, counts_in):
            found[figure].add(pk)
    return {figure: found[figure] for figure in FIGURES}


@pytest.mark.parametrize("seed", [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (2, 3))])
def test_a_past_month_says_what_the_registers_said_as_it_ended(world, go_to, seed):
    chance, happened, medicals, then = random.Random(seed), Counter(), {}, {}
    _officers = world.ti, world.safety
    people = [world.person(post, posted_on=in_days(-200)) for post in ["SM", "MTS"] * 3]
    for month, days in {3: (11, 31), 4: (1, 15, 30), 5: (1, 15, 31), 6: (1, 9)}.items():
        for day in days:
            go_to(month, day, chance.choice([0, 23]))
            for person in chance.sample(people, 5):
                person.refresh_from_db()
                possible = events(world, chance, person, medicals)
                kind = min(possible, key=lambda kind: happened[kind] + 4 * chance.random())
                with suppress(Refusal):
                    happened[kind] += bool(possible[kind]())
        then[this_month()] = registers_today(world, [each.pk for each in people], medicals)
    assert sum(map(bool, happened.values())) >= 8, happened

    for month, expected in then.items():
        count = MonthlyStatement(world.ti, month).live
        assert {figure: {each.person_id for each in count.names(figure)} for figure in FIGURES} == expected
