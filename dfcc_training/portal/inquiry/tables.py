"""The findings as tables of plain text. A cell's first line is its fact, and any others are its detail."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from competency.certificates.cover import RULE
from competency.certificates.models import Certificate, Extension, Revocation, Source, Suspension
from competency.requirements.clearance import Line
from competency.roster.models import Breach, Handover, SignOn
from core.audit.naming import author_of
from core.dates import show
from core.staff.models import Signature
from dfcc_training.portal.inquiry.afterwards import mark_of
from dfcc_training.portal.inquiry.answers import Answer
from dfcc_training.portal.inquiry.book import BookAt, slip_name
from dfcc_training.portal.inquiry.duties import Turn, is_voided
from dfcc_training.portal.inquiry.findings import Finding
from dfcc_training.portal.inquiry.registers import LATEST
from dfcc_training.portal.inquiry.verdicts import status
from quizzes.rulebook.models import RuleVersion

Cell = list[str]
Row = list[Cell]


@dataclass(frozen=True)
class Table:
    title: str
    heads: list[str]
    rows: list[Row]
    # Said when there are no rows. With none, an empty table is left out.
    empty: str = ""
    note: str = ""


def _cell(*lines: object) -> Cell:
    return [show(line) for line in lines if line] or ["—"]


def _named(name: str, value: object) -> str:
    return f"{name}: {show(value)}" if value else ""


def _both_heads(first: str) -> list[str]:
    return [first, _("Known then"), _("On record now")]


def summary(people: list[Finding]) -> Table:
    rows = [
        [
            _cell(finding.person, finding.differences and _("Changed since")),
            *(_cell(status(answer), answer.presence.label) for answer in (finding.then, finding.now)),
        ]
        for finding in people
    ]
    return Table(_("Staff"), _both_heads(_("Name")), rows)


def requirements(finding: Finding) -> Table:
    then, now = (
        {line.topic.code: line.as_told() for line in each.lines} for each in (finding.then, finding.now)
    )
    withheld = {code for lines in (then, now) for code, line in lines.items() if line.is_withheld}
    rows = [
        [_cell(str(line.topic.label)), _line(then.get(code)), _line(now.get(code))]
        for code, line in (then | now).items()
        if code not in withheld
    ]
    return Table(_("Requirements"), _both_heads(_("Requirement")), rows)


def _line(line: Line | None) -> Cell:
    if line is None:
        return _cell()
    until = _named(_("Valid up to"), line.last_day)
    return _cell(line.state.label, line.why, until, _named(_("Mode"), line.mode.label))


def duty(finding: Finding) -> Table:
    then, now = ({turn.duty.pk: turn for turn in each.turns} for each in (finding.then, finding.now))
    rows = []
    for pk, turn in now.items():
        # A day with no hours, such as rest, is already named by its kind.
        what = turn.duty.get_post_display() or (turn.duty.hours and turn.duty.get_kind_display())
        known = _turn(then[pk]) if pk in then else _cell(_("Not yet entered"))
        rows.append([_cell(turn.duty, what, turn.duty.station), known, _turn(turn)])
    for refused in finding.refusals:
        what = _("Sign-on refused") if refused.duty_id else _("Duty refused")
        why = _cell(refused.get_reason_display(), refused.refused_at)
        rows.append([_cell(what, refused.get_post_display(), refused.station), why, why])
    known_breaches = {breach.pk: breach for breach in finding.then.breaches}
    for breach in finding.now.breaches:
        periods = _breach(known_breaches.get(breach.pk), finding.then), _breach(breach, finding.now)
        rows.append([_cell(_("On duty while not cleared"), breach.get_reason_display()), *periods])
    return Table(_("Duty"), _both_heads(_("Duty")), rows, _("No duty was on the roster for that moment."))


def _breach(breach: Breach | None, answer: Answer) -> Cell:
    if breach is None:
        return _cell(_("Not yet entered"))
    if is_voided(breach.sign_on_id, answer.records):
        return _cell(_("Sign-on voided"))
    if breach.ends_at == breach.starts_at:
        return _cell(_("None: the handover had come first"))
    return _cell(f"{show(breach.starts_at)} – {show(breach.ends_at) or '…'}")


def _turn(turn: Turn) -> Cell:
    state = " · ".join(filter(None, [turn.duty.get_state_display(), turn.duty.get_block_reason_display()]))
    return _cell(
        turn.presence.label,
        _named(_("Status"), state),
        _named(_("Signed on"), _time_of(turn.sign_on)),
        _named(_("Handed over"), _time_of(turn.handover)),
    )


def _time_of(record: SignOn | Handover | None) -> str:
    if record is None:
        return ""
    return f"{show(record.at)} ({_('From paper')})" if record.from_paper else show(record.at)


def cover(answer: Answer, title: str, empty: str = "") -> Table:
    rows = []
    for act in answer.acts:
        entry = answer.records.entry_of(act)
        late = _("Entered late") if getattr(act, "entered_late", False) else ""
        source = act.get_source_display() if act.source != Source.SIGNED else ""
        rows.append([*_act(act), _cell(entry.at, author_of(entry), source, late)])
    return Table(title, [_("Record"), _("Period"), _("Entered")], rows, empty)


def _act(act: Certificate | Extension | Revocation | Suspension) -> Row:
    if isinstance(act, Certificate):
        marks = _named(_("Marks"), act.marks is not None and f"{act.marks}%")
        examined = _named(_("Examined on"), act.examined_on)
        name = _cell(f"{_('Certificate')} {act.number}", act.institute, examined, marks)
        return [name, _cell(f"{show(act.starts_at)} – {show(act.last_day)}")]
    if isinstance(act, Extension):
        return [_cell(_("Extension")), _cell(f"{show(act.signed_at)} – {show(act.last_day)}")]
    what = _("Revoked") if isinstance(act, Revocation) else _("Taken off train duty")
    return [_cell(what, act.reason), _cell(f"{show(act.at)} – …")]


def signatures(signed: Iterable[Signature], title: str, empty: str = "") -> Table:
    rows = [
        [
            _cell(each.name, each.designation),
            _cell(each.get_role_display(), each.place_name),
            _cell(each.get_meaning_display(), each.signed_at, f"SHA-256 {grouped(each.digest)}"),
        ]
        for each in signed
    ]
    return Table(title, [_("Signer"), _("Authority at signing"), _("Declaration")], rows, empty)


def grouped(digest: str) -> str:
    """In eights, so that it can be read aloud and can wrap."""
    return " ".join(digest[start : start + 8] for start in range(0, len(digest), 8))


def exams(finding: Finding) -> Table:
    rows = [
        [
            _cell(exam.attempt.quiz, exam.attempt.day),
            *(_cell(mark_of(each) if each else _("Not yet entered")) for each in (exam.then, exam.now)),
        ]
        for exam in finding.exams
    ]
    empty = _("No signer relied on an exam taken in this system.")
    return Table(_("Exam relied on"), _both_heads(_("Exam")), rows, empty)


def practicals(finding: Finding) -> Table:
    rows = [
        [
            _cell(each.title, each.day),
            _cell(
                _("%(met)s of %(all)s items seen and met")
                % {"met": each.met, "all": each.met + each.not_seen}
            ),
            _cell(each.entered_at, _named(_("Voided"), each.voided_at)),
        ]
        for each in finding.practicals
    ]
    return Table(_("Assessment relied on"), [_("Checklist"), _("Result"), _("Entered")], rows)


def registers(finding: Finding) -> Table:
    rows = [[_cell(each.what), _cell(each.day), _cell(each.state)] for each in finding.registers]
    note = _("Of counselling, assessments and circulars acknowledged, the latest %(count)s are given.") % {
        "count": LATEST
    }
    title, empty = (
        _("Counselling, assessments, plan and circulars, as known then"),
        _("None had been entered."),
    )
    return Table(title, [_("Record"), _("Date"), _("Status")], rows, empty, note if rows else "")


def slips(finding: Finding) -> Table:
    rows = [
        [
            _cell(slip_name(each.slip)),
            _cell(each.slip.circulated_at),
            _cell(each.acknowledged_at or _("Not acknowledged by then")),
        ]
        for each in sorted(finding.slips, key=lambda reading: reading.acknowledged_at is not None)
    ]
    heads = [_("Correction slip"), _("Put to staff"), _("Acknowledged")]
    return Table(_("Correction slips"), heads, rows, _("No slip had been put to staff by then."))


def afterwards(finding: Finding) -> Table:
    rows = [
        [
            _cell(each.what, each.reaches_back and _("Reaches back to that moment.")),
            _cell(each.entry.at, _named(_("Audit trail entry"), each.entry.number)),
            _cell(author_of(each.entry)),
        ]
        for each in sorted(finding.afterwards, key=lambda later: not later.reaches_back)
    ]
    note = _("Now posted outside your places, so only entries that concern that moment are given.")
    heads = [_("Record"), _("Entered"), _("Entered by")]
    empty = _("Nothing has been entered since.")
    return Table(_("Entered after that moment"), heads, rows, empty, note if finding.elsewhere else "")


def book(at: BookAt) -> Iterator[Table]:
    shown = [each for each in at.rules if each.now.slip or each.rule.reference == RULE]
    rows = [[_cell(each.rule, each.now), _version(each.then), _version(each.now)] for each in shown]
    note = _("Every other rule stood as in the book's own text.") if rows else ""
    empty = _("No correction slip had changed any rule.")
    yield Table(_("Rule versions in force"), _both_heads(_("Rule")), rows, empty, note)
    rows = [
        [
            _cell(slip_name(each.slip), _named(_("In force from"), each.slip.in_force_on)),
            _cell(each.at),
            _cell(each.by or _("Came with the product")),
        ]
        for each in at.later_slips
    ]
    heads = [_("Correction slip"), _("Entered"), _("Entered by")]
    yield Table(_("Slips published after that moment"), heads, rows)


def _version(version: RuleVersion | None) -> Cell:
    if version is None:
        return _cell(_("Not yet entered"))
    if version.slip is None:
        return _cell(_("The book's own text"))
    since = _named(_("In force from"), version.in_force_from) or _("Its first day is not known.")
    return _cell(f"{version.slip} · {version.get_change_display()}", since)
