"""Marked papers that show one weak rule at one station, and one question with a wrong key."""

from itertools import groupby, islice

from core.staff.models import Person
from core.staff.posts import Cadre
from dfcc_training.demo.people import LEAST_STAFF
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.blueprints.services import create
from quizzes.attempts.blueprints.terms import Part, Terms
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Attempt, Mode, Quiz
from quizzes.attempts.sittings.services import close_sitting, open_sitting
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.marking import right_response
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import Type
from quizzes.bank.references import clause_named
from quizzes.bank.services import Draft, add_questions, approve
from quizzes.rulebook.models import Rule

WEAK_RULE, WEAK_STATION = "SR 13(3)/1", "AELN"
_MARKERS = "SR 124(4)-1"
# The markers part takes every question there is, so that each paper has the miskeyed one.
_PARTS = {WEAK_RULE: 4, _MARKERS: 5, "GR 199": 4}
_SIT_AT_A_STATION = 3
# Just enough to judge a question, since each paper slows the build.
_PAPERS = 21
_TRULY_RIGHT = Words("A and AG", "A और AG")
_MISKEYED = Content(
    Type.SINGLE,
    Words(
        "Made up for the demo, with a wrong key: which markers is SR 124(4)-1 about?",
        "डेमो के लिए बनाया गया, गलत उत्तर-कुंजी वाला प्रश्न: SR 124(4)-1 किन मार्करों के बारे में है?",
    ),
    (_TRULY_RIGHT, Words("C and P", "C और P"), Words("G and IB", "G और IB")),
    Key(right=(1,)),
)


def prepare(*, instructor: Person, principal: Person) -> None:
    tie = clause_named(_MARKERS)
    draft = Draft(_MISKEYED, cadres=[Cadre.SM], exam_only=True, **(tie._asdict() if tie else {}))
    [miskeyed] = add_questions(actor=instructor, drafts=[draft])
    approve(actor=principal, versions=[miskeyed])
    sitting = open_sitting(actor=instructor, quiz=_spot_test(instructor))
    for number, person in enumerate(_candidates()[:_PAPERS]):
        attempt = start(actor=person, quiz=sitting.quiz, code=sitting.code)
        _answer(attempt, miskeyed, slips=number % 5)
    close_sitting(actor=instructor, sitting=sitting)


def _spot_test(instructor: Person) -> Quiz:
    rules = Rule.objects.filter(reference__in=_PARTS)
    terms = Terms(
        title="Spot test for station masters",
        title_hi="स्टेशन मास्टरों की आकस्मिक परीक्षा",
        mode=Mode.EXAM,
        cadre=Cadre.SM,
        minutes=20,
        parts=[Part(rule, _PARTS[rule.reference]) for rule in rules],
    )
    return create(actor=instructor, terms=terms)


def _candidates() -> list[Person]:
    """Not the staff of the other stories, for whom an exam would count as evidence."""
    others = Person.objects.operating().order_by("employee_id")[LEAST_STAFF:].values("pk")
    masters = Person.objects.of_cadre(Cadre.SM).filter(pk__in=others).select_related("place")
    stations = groupby(masters.order_by("place_id", "employee_id"), key=lambda person: person.place_id)
    return [person for _station, staff in stations for person in islice(staff, _SIT_AT_A_STATION)]


def _answer(attempt: Attempt, miskeyed: QuestionVersion, *, slips: int) -> None:
    """Leaves `slips` questions blank, spread over the rules. Only the weakest hit on the wrong key."""
    person = attempt.person
    at_weak_station = person.place is not None and person.place.code == WEAK_STATION
    answers = attempt.answers.select_related("clause__version__rule").order_by("clause__version__rule", "pk")
    for turn, answer in enumerate(answers):
        response = right_response(answer.key)
        weak = at_weak_station and answer.clause and answer.clause.version.rule.reference == WEAK_RULE
        if answer.version_id == miskeyed.pk:
            options = attempt.paper[answer.position - 1]["options"]
            if slips < 4:
                response = [each["id"] for each in options if each["text"] == _TRULY_RIGHT.text]
        elif (weak and turn % 4) or (turn * 5 + attempt.pk) % 18 < slips:
            continue
        save_answer(actor=person, attempt=attempt, position=answer.position, response=response, sequence=1)
    finish(actor=person, attempt=attempt)
