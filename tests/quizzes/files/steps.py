from quizzes.bank.formats.detection import read_questions
from quizzes.bank.importing.understood import Understood


def read(content):
    return read_questions(content if isinstance(content, bytes) else content.encode(), "file")


def plain(reading):
    """Each question's type, text and right answers."""
    shown = (Understood(entry, "", is_new=True).as_json() for entry in reading.entries)
    return [(each["type"], each["text"] or each["text_hi"], each["answers"]) for each in shown]


def rows_of(problems):
    return [problem.row for problem in problems]
