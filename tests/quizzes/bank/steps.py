from datetime import timedelta

from django.utils import timezone

from core.dates import today
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import Clause, RuleVersion, Slip

PNG = b"\x89PNG\r\n\x1a\n signal"


def add_text(rule, clauses, **details):
    version = RuleVersion.objects.create(rule=rule, title="Speeds", **details)
    for position, (label, digest) in enumerate(clauses.items()):
        Clause.objects.create(version=version, label=label, position=position, digest=digest)


def slip_in(days, rule, clauses, change="substitute"):
    slip = Slip.objects.create(book=rule.book, number=Slip.objects.count() + 1, published_at=timezone.now())
    add_text(rule, clauses, slip=slip, change=change, in_force_from=today() + timedelta(days))


def drawable(*, for_exam=False):
    return list(QuestionVersion.objects.drawable_on(today(), for_exam=for_exam))


def as_opened(client, url):
    """What the editor posts if nothing is touched."""
    page = client.get(url).context
    fields = {field.name: field.value() for field in page["form"] if field.value() not in (None, False)}
    return fields | {"opened": page["opened"].pk, "rows": len(page["form"].rows)}
