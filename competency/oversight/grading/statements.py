"""How gradings read on a review page, and in what is signed."""

from collections.abc import Sequence

from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from competency.certificates.facts import holder_facts
from competency.oversight.grading import queries, rules
from competency.oversight.models import Grading
from core.audit.hashing import canonical
from core.audit.models import fields_in
from core.dates import show_day, today
from core.staff.signing import Fact, Statement


class Confidential(Statement):
    """Salted, so that marks cannot be found by trying them against its digest."""

    @property
    def content(self) -> str:
        plain = super().content
        return canonical(
            fields_in(plain) | {"salt": salted_hmac("grading", plain, algorithm="sha256").hexdigest()}
        )


def marks_in_words(grading: Grading) -> str:
    return " · ".join(
        f"{label}\N{NO-BREAK SPACE}{getattr(grading, head)}" for head, label in rules.HEADS.items()
    )


def marks_in_figures(grading: Grading) -> str:
    return " ".join(map(str, queries.marks_of(grading)))


def facts_of(grading: Grading) -> list[Fact]:
    return [
        *holder_facts(grading.person),
        Fact("graded_on", _("Graded on"), grading.graded_on),
        Fact("marks", _("Marks"), marks_in_figures(grading), marks_in_words(grading)),
        Fact("total", _("Total"), sum(queries.marks_of(grading))),
        Fact("safety_category", _("Grade"), str(grading.safety_category)),
        Fact("remark", _("Remark"), grading.remark),
    ]


def table_of(gradings: Sequence[Grading]) -> Fact:
    """A column that is empty all the way down is left out."""
    rows = [facts_of(each) for each in gradings]
    if not any(each.remark for each in gradings):
        rows = [[fact for fact in row if fact.key != "remark"] for row in rows]
    return Fact("gradings", _("Staff"), rows)


def warnings_on(gradings: Sequence[Grading]) -> list[str]:
    present = queries.categories_on([each.person_id for each in gradings], today())
    said = []
    for grading in gradings:
        marks, now = queries.marks_of(grading), present.get(grading.person_id)
        if rules.is_held_at_c(marks):
            message = _(
                "%(person)s has the total for %(grade)s, but is C: A and B need 15 of 25 in both knowledge "
                "and alertness."
            )
            said.append(message % {"person": grading.person, "grade": rules.by_total(marks)})
        if now and now.day > grading.graded_on:
            message = _("%(person)s has a later grading, of %(day)s, which stays in force.")
            said.append(message % {"person": grading.person, "day": show_day(now.day)})
    return said


def void_warnings(grading: Grading) -> list[str]:
    counting = list(queries.counting_on(today()).filter(person=grading.person_id)[:2])
    if counting[:1] != [grading]:
        return []
    if len(counting) == 1:
        return [_("This person will have no grade. The next visit may then fall due on another day.")]
    message = _("Grade %(grade)s of %(day)s will apply again, and will set when the next visit is due.")
    return [message % {"grade": counting[1].safety_category, "day": show_day(counting[1].graded_on)}]
