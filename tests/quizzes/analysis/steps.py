"""Papers whose every answer the test chooses."""

from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Mode, Quiz, QuizPart
from quizzes.attempts.sittings.services import close_sitting, open_sitting
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.question_types import Type
from quizzes.bank.services import Draft, add_questions, approve
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion

COLOURS = (Words("Red", "लाल"), Words("Yellow", "पीला"), Words("Green", "हरा"))


def choice(text, right=0):
    return Content(Type.SINGLE, Words(text), COLOURS, Key(right=(right,)))


class Papers:
    """One rule of two clauses. Every paper holds `tested`, on (a), and four plain questions on (b)."""

    def __init__(self, world, tested=None):
        self.world = world
        self.rule = Rule.objects.create(book=Book.objects.create(code="T", title="Test"), reference="GR 1")
        text = RuleVersion.objects.create(rule=self.rule, title="Signals")
        a, b = (
            Clause.objects.create(version=text, label=label, position=place, digest=f"About {label}")
            for place, label in enumerate(("(a)", "(b)"))
        )
        drafts = [Draft(tested or choice("Tested"), a), *(Draft(choice(f"Plain {n}"), b) for n in range(4))]
        self.tested, *self.plain = add_questions(actor=world.instructor, drafts=drafts)
        approve(actor=world.principal, versions=[self.tested, *self.plain])
        self.quizzes = {mode: Quiz.objects.create(title=mode, mode=mode, minutes=20) for mode in Mode}
        for quiz in self.quizzes.values():
            QuizPart.objects.create(quiz=quiz, rule=self.rule, questions=5)

    def begin(self, person, mode=Mode.EXAM):
        quiz = self.quizzes[mode]
        if mode == Mode.PRACTICE:
            return start(actor=person, quiz=quiz)
        sitting = open_sitting(actor=self.world.principal, quiz=quiz)
        attempt = start(actor=person, quiz=quiz, code=sitting.code)
        close_sitting(actor=self.world.principal, sitting=sitting)
        return attempt

    def sit(self, says, rest, person=None, mode=Mode.EXAM, **details):
        """Answers the tested question with `says`, and `rest` of the other four rightly."""
        person = person or self.world.person(**details)
        attempt = self.begin(person, mode)
        said = {self.tested.pk: says} | {each.pk: ["Red"] for each in self.plain[:rest]}
        for question, answer in zip(attempt.paper, attempt.answers.all(), strict=True):
            response = _response(question, said.get(answer.version_id))
            save_answer(
                actor=person, attempt=attempt, position=answer.position, response=response, sequence=1
            )
        return finish(actor=person, attempt=attempt)

    def class_of(self, *groups):
        for count, says, rest in groups:
            for _ in range(count):
                self.sit(says, rest)


def _response(question, says):
    """From the words that a candidate picks to the ids of their own shuffle."""
    if says is None or isinstance(says, str):
        return says
    shown = [option["text"] for option in question["options"]]
    if question["type"] == Type.MATCHING:
        return [[match["text"] for match in question["matches"]].index(says[item]) for item in shown]
    if question["type"] == Type.ORDERING:
        return [says.index(item) for item in shown]
    return [shown.index(each) for each in says]
