"""The findings in the reader's words. The page and the PDF only lay this out."""

from dataclasses import asdict
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.dates import show_moment
from dfcc_training.portal.inquiry import tables
from dfcc_training.portal.inquiry.answers import Answer
from dfcc_training.portal.inquiry.findings import Finding, Inquiry
from dfcc_training.portal.inquiry.tables import Table
from dfcc_training.portal.inquiry.verdicts import status, tone, verdict


def report_of(inquiry: Inquiry) -> dict[str, Any]:
    made = {"person": inquiry.made_by, "moment": show_moment(inquiry.made_at)}
    head = {"number": inquiry.head.number, "hash": tables.grouped(inquiry.head.digest)}
    return {
        "language": get_language(),
        "caption": _("Inquiry into %(moment)s, Indian time") % {"moment": show_moment(inquiry.moment)},
        "title": str(inquiry.station or inquiry.people[0].person),
        "made": _("Made by %(person)s at %(moment)s.") % made,
        "product": _("Not an official DFCCIL product."),
        "head": _("Read up to audit trail entry %(number)s, whose hash is %(hash)s.") % head,
        "nobody": _("Nobody was rostered or signed on for train operational duty here at that moment."),
        "people": [_person(finding) for finding in inquiry.people],
        "summary": asdict(tables.summary(inquiry.people)),
        "changed": _("Changed since"),
        "book_differs": _book_differs(inquiry),
        "book_title": _("Rule book"),
        "book": _filled(*tables.book(inquiry.book)),
    }


def _book_differs(inquiry: Inquiry) -> str:
    rules = ", ".join(each.rule.reference for each in inquiry.book.rules if each.differs)
    words = _("A slip that was entered afterwards changes these rules for that day: %(rules)s.")
    return words % {"rules": rules} if rules else ""


def _person(finding: Finding) -> dict[str, Any]:
    person, then, now = finding.person, finding.then, finding.now
    about = (person.title, person.grade, then.posting)
    moved = now.posting and now.posting != then.posting
    posting = _("posted at %(place)s by the records now") % {"place": now.posting} if moved else ""
    return {
        "id": person.pk,
        "name": str(person),
        "about": " · ".join(str(each) for each in (*about, posting) if each),
        "differences": [str(difference.label) for difference in finding.differences],
        "answers": [
            _answer(_("Known then"), _("What did we know then?"), finding, then),
            _answer(_("On record now"), _("What do the records now say of that moment?"), finding, now),
        ],
        "tables": _filled(
            tables.requirements(finding),
            tables.duty(finding),
            tables.cover(
                then, _("Competency, as known then"), _("No certificate for this post had been entered.")
            ),
            tables.signatures(
                finding.signatures, _("Chain of signatures"), _("No signature had been given here.")
            ),
            tables.exams(finding),
            tables.practicals(finding),
            tables.registers(finding),
            tables.slips(finding),
        ),
        "later": _filled(tables.afterwards(finding), *_cover_now(finding)),
    }


def _cover_now(finding: Finding) -> list[Table]:
    if finding.now.acts == finding.then.acts:
        return []
    return [
        tables.cover(
            finding.now, _("Competency, as on record now"), _("No certificate for this post now stands.")
        ),
        tables.signatures(finding.later_signatures, _("Further signatures on which it rests")),
    ]


def _answer(when: str, question: str, finding: Finding, answer: Answer) -> dict[str, str]:
    return {
        "when": when,
        "question": question,
        "status": status(answer),
        "tone": tone(answer),
        "verdict": verdict(finding, answer),
        "presence": str(answer.presence.label),
    }


def _filled(*found: Table) -> list[dict[str, Any]]:
    return [asdict(table) for table in found if table.rows or table.empty]
