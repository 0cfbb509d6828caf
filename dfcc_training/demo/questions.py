"""Two questions written at the institute, which wait for the principal's approval."""

from core.staff.models import Person
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Words
from quizzes.bank.question_types import Type
from quizzes.bank.references import clause_named
from quizzes.bank.services import Draft, add_questions

_LAPSED = Content(
    Type.TRUE_FALSE,
    Words(
        "Your certificate ended yesterday and has not been extended. You may work trains today.",
        "आपका सक्षमता प्रमाण पत्र कल समाप्त हो गया और उसकी अवधि नहीं बढ़ी है। आप आज गाड़ी परिचालन कर सकते हैं।",
    ),
    TRUE_AND_FALSE,
    Key(right=(1,)),
    Words(
        "Nobody works trains without a valid certificate.", "वैध प्रमाण पत्र के बिना कोई गाड़ी परिचालन नहीं करता।"
    ),
)
_UNTRANSLATED = Content(
    Type.NUMERIC,
    Words("A train runs at 30 kmph. How long does it take to cover 10 km?"),
    key=Key(value="20", unit=Words("minutes")),
)


def write(instructor: Person) -> None:
    tie = clause_named("SR 93(1)/1")
    lapsed = Draft(_LAPSED, topic="Induction", **(tie._asdict() if tie else {}))
    add_questions(actor=instructor, drafts=[lapsed, Draft(_UNTRANSLATED, topic="Induction", exam_only=True)])
