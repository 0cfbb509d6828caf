"""What loading a file of questions would do to the bank."""

from dataclasses import replace

from django.utils.translation import gettext as _

from core import uploads
from core.errors import Refusal
from core.imports.importer import Plan, Report, Source
from core.imports.loads import any_entry_of
from core.sheets import Problem
from core.sheets.cells import quoted
from core.staff.models import Actor, Person, Signature
from core.staff.posts import CADRE_OF, Cadre, post_named
from core.text import match_key
from quizzes.bank.content import Content, Words
from quizzes.bank.formats.detection import read_questions
from quizzes.bank.formats.reading import Entry, Reading, all_words, on_sheet
from quizzes.bank.importing.sameness import asked, identity
from quizzes.bank.importing.ties import Ties, cited_by
from quizzes.bank.importing.understood import Understood
from quizzes.bank.models import LONGEST_TOPIC, QuestionAct, QuestionVersion
from quizzes.bank.references import Tie
from quizzes.bank.services import Draft, add_questions
from quizzes.bank.validation import check_length, validate
from quizzes.bank.wording import neat
from quizzes.keys import check_open_to
from quizzes.rulebook.models import BookAct


def parse(source: Source) -> Reading:
    return read_questions(source.data, source.name, source.matching)


def plan(source: Source, actor: Actor) -> Plan:
    if isinstance(actor, Person):
        # The preview tells whether the bank has a question with the same answer.
        check_open_to(actor)
    planner = _Planner(source.parsed(parse))
    outdated = any_entry_of(QuestionAct, BookAct)
    return Plan(planner.report(), planner.write, prepare=planner.write, is_outdated_by=outdated)


class _Planner:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.notices = list(reading.notices)
        self.drafts: list[Draft] = []
        self.ties = Ties()
        # Earlier versions and retired questions too, so that an old file undoes nobody's work.
        versions = [(each.content, each) for each in QuestionVersion.objects.for_listing().order_by("pk")]
        self.on_record = {identity(content): version for content, version in versions}
        self.asked = {asked(content) for content, _version in versions}
        self.pictures = {"", *reading.pictures}
        self.pictures |= {words.picture for content, _version in versions for words in all_words(content)}
        self.lines: dict[object, int] = {}

    def report(self) -> Report:
        understood, errors = [], list(self.reading.errors)
        for entry in self.reading.entries:
            try:
                understood.append(self._take(replace(entry, content=self._with_known_pictures(entry))))
            except Refusal as refusal:
                errors.append(on_sheet(entry.sheet, Problem(entry.line, None, str(refusal))))
        return Report(
            created=len(self.drafts),
            unchanged=len(understood) - len(self.drafts),
            notices=self.notices,
            errors=errors,
            skipped=list(self.reading.skipped),
            extra={"questions": [each.as_json() for each in understood]},
            records=understood,
            table=self.reading.table,
            asks=self.reading.asks,
        )

    def write(self, actor: Actor, signature: Signature | None) -> None:
        """All the rows are new, so none needs the lock. A second call finds nothing left."""
        if not self.drafts:
            return
        needed = {words.picture for draft in self.drafts for words in all_words(draft.content)}
        for name in needed & set(self.reading.pictures):
            uploads.store(self.reading.pictures[name], uploads.PICTURES)
        add_questions(actor=actor, drafts=self.drafts)
        self.drafts = []

    def _take(self, entry: Entry) -> Understood:
        same = identity(entry.content)
        if version := self.on_record.get(same):
            self._note_difference(entry, version)
            return Understood(entry, version.reference, is_new=False)
        check_length(entry.content)
        tie, cadres = self.ties.of(entry), tuple(map(_cadre, entry.cadres))
        if same in self.lines:
            message = _("The same question is in line %(line)s. It is loaded once.")
            self._note(entry, message % {"line": self.lines[same]})
            return Understood(entry, str(tie or ""), is_new=False)
        self._note_tie(entry, tie)
        if asked(entry.content) in self.asked:
            self._note(entry, _("Another question has these very words but a different answer. Check both."))
        if len(entry.topic) > LONGEST_TOPIC:
            self._note(entry, _("The topic is cut to %(limit)s characters.") % {"limit": LONGEST_TOPIC})
        self.lines[same] = entry.line
        self.asked.add(asked(entry.content))
        draft = Draft(
            content=entry.content,
            clause=tie.clause if tie else None,
            whole_rule=bool(tie and tie.whole_rule),
            topic=entry.topic[:LONGEST_TOPIC],
            cadres=cadres,
            safety_critical=entry.safety_critical,
            exam_only=entry.exam_only,
            cited=cited_by(entry),
        )
        self.drafts.append(draft)
        return Understood(entry, str(tie or ""), is_new=True)

    def _note_tie(self, entry: Entry, tie: Tie | None) -> None:
        if not (cited := cited_by(entry)):
            return
        if tie is None:
            message = _(
                "“%(rule)s” is not in the rule book. The question is attached to it once it is loaded."
            )
        elif entry.slip is None and not self.ties.is_exact(cited):
            message = _("“%(rule)s” is not in the rule book, so the question is attached to %(tie)s.")
        elif cited not in (entry.rule[: len(cited)], *entry.labels):
            message = _("The question's text cites “%(rule)s”, so it is attached to %(tie)s.")
        else:
            return
        self._note(entry, message % {"rule": quoted(cited), "tie": tie})

    def _note_difference(self, entry: Entry, version: QuestionVersion) -> None:
        content, kept = entry.content, version.content
        pairs = [
            ("" if entry.rule == version.question.cited else entry.rule, version.reference),
            (entry.topic, version.question.topic),
            (str(content.explanation), str(kept.explanation)),
            (str(content.key.unit), str(kept.key.unit)),
        ]
        if (
            any(given and match_key(neat(given)) != match_key(held) for given, held in pairs)
            or entry.safety_critical > version.safety_critical
            or entry.exam_only > version.question.exam_only
        ):
            self._note(
                entry, _("The bank has this question with other details, and keeps them. Edit it there.")
            )

    def _with_known_pictures(self, entry: Entry) -> Content:
        """A sheet only names its pictures, and may name none but the bank's own."""
        content, key = entry.content, entry.content.key
        if all(words.picture in self.pictures for words in all_words(content)):
            return content

        def known(*each: Words) -> tuple[Words, ...]:
            return tuple(one if one.picture in self.pictures else replace(one, picture="") for one in each)

        self._note(entry, _("A picture is left out, since a sheet holds only its name. Add it in the bank."))
        key = replace(key, matches=known(*key.matches), accepted=known(*key.accepted))
        content = replace(content, stem=known(content.stem)[0], options=known(*content.options), key=key)
        validate(content)
        return content

    def _note(self, entry: Entry, message: str) -> None:
        self.notices.append(on_sheet(entry.sheet, Problem(entry.line, None, message)))


def _cadre(name: str) -> str:
    for value, label in Cadre.choices:
        if match_key(name) in (match_key(value), match_key(str(label))):
            return value
    if post := post_named(name):
        return CADRE_OF[post]
    message = _("“%(cadre)s” is not a cadre. Choose from: %(cadres)s.")
    raise Refusal("bad_question", message % {"cadre": quoted(name), "cadres": ", ".join(Cadre.values)})
