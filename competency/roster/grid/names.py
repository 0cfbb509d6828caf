"""The head of each person's row, as HTML. Like the cells, a section has too many for a template."""

from collections.abc import Iterator
from datetime import date
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from competency.roster.eligibility.validity import Cover
from competency.roster.grid.layout import Row
from core.dates import show_day
from core.pages.tags import typed
from core.staff.posts import short_post


def head_of(row: Row, url: str, due_by: date) -> SafeString:
    """`url` is of their page, where they are posted here. A last day is named if it comes by `due_by`."""
    person, name = row.person, typed(row.person.name)
    who = f'<a class="who" href="{url}">{name}</a>' if url else f'<span class="who">{name}</span>'
    lines = [f"<small>{escape(short_post(person.post))} · {escape(person.employee_id)}</small>"]
    lines += (f'<small class="stay">{escape(words)}</small>' for words in _stay(row, due_by))
    if (cover := row.cover).lacking:
        private = f'<span class="no-print">: {typed(cover.private.label)}</span>' if cover.private else ""
        lines.append(f'<small class="bad tone">{typed(cover.lacking.label)}{private}</small>')
    lines += (f'<small class="warn tone">{typed(words)}</small>' for words in _warnings(cover, due_by))
    return mark_safe(f'<th scope="row">{who} {" ".join(lines)}</th>')


def _stay(row: Row, due_by: date) -> Iterator[str]:
    if row.joins_on:
        yield _("Joins on %(day)s") % {"day": show_day(row.joins_on)}
    elif row.home:
        yield (_("Reliever from %(code)s") if row.is_reliever else _("Posted at %(code)s")) % {
            "code": row.home
        }
    if row.leaves_after and row.leaves_after <= due_by:
        yield _("Here up to %(day)s") % {"day": show_day(row.leaves_after)}


def _warnings(cover: Cover, due_by: date) -> Iterator[str]:
    if cover.last_day and cover.last_day <= due_by:
        yield _("Valid up to %(day)s") % {"day": show_day(cover.last_day)}
    line = cover.ends_first
    if line and line.topic.code != "competency" and line.last_day and line.last_day <= due_by:
        yield _("%(what)s: valid up to %(day)s") % {"what": line.topic.label, "day": show_day(line.last_day)}
    for gap in cover.warnings:
        yield str(gap.reason.label)


def warnings_of(row: Row) -> SafeString:
    """For the list below the grid."""
    lines = (
        f"<small>{' – '.join(map(show_day, sorted({first, last})))}: {typed(message)}</small>"
        for message, first, last in row.warnings
    )
    return mark_safe(f"<b>{typed(row.person.name)}</b>{''.join(lines)}")
