"""The shipped rules, questions and quizzes. They are loaded once, and later tests get a copy of the rows.

The shipped checklists are left out, since they enter the ledger and so cannot be copied.
"""

from unittest.mock import patch

from django.core.management.color import no_style
from django.db import connection, transaction
from django.utils import timezone

from quizzes.attempts.models import Quiz, QuizPart
from quizzes.bank import shipped
from quizzes.bank.models import Question, QuestionVersion
from quizzes.rulebook.models import Book, Clause, Rule, RuleVersion, Slip
from tests.world import SERVER

_MODELS = (Book, Slip, Rule, RuleVersion, Clause, Question, QuestionVersion, Quiz, QuizPart)
_TABLES = [model._meta.db_table for model in _MODELS]
_kept = {}


@patch("competency.oversight.checklists.shipped.load", lambda _actor: 0)
def load_afresh():
    shipped.load(SERVER)


@transaction.atomic
def load_shipped():
    with connection.cursor() as cursor:
        if not _are_empty(cursor):
            load_afresh()
        elif _kept:
            _put_back(cursor)
        else:
            load_afresh()
            _keep(cursor)


def _are_empty(cursor):
    cursor.execute(" UNION ALL ".join(f"SELECT 1 FROM {table}" for table in _TABLES) + " LIMIT 1")
    return cursor.fetchone() is None


def _keep(cursor):
    for table in _TABLES:
        cursor.execute(f"SELECT * FROM {table}")
        _kept[table] = cursor.fetchall()


def _put_back(cursor):
    for table, rows in _kept.items():
        cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
    for statement in connection.ops.sequence_reset_sql(no_style(), _MODELS):
        cursor.execute(statement)
    Slip.objects.update(published_at=timezone.now())
