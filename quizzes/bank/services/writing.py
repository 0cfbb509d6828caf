"""Adding questions, and giving them new versions."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.hashing import canonical, digest_of
from core.dates import today
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Actor, Person
from core.staff.posts import Cadre
from core.text import tidy
from quizzes.bank.content import Content
from quizzes.bank.models import APPROVERS, LONGEST_TOPIC, Act, Question, QuestionAct, QuestionVersion
from quizzes.bank.permissions import check_current
from quizzes.bank.references import open_clauses
from quizzes.bank.validation import check_length, length_of, validate
from quizzes.rulebook.models import Clause


@dataclass(frozen=True)
class Draft:
    content: Content
    clause: Clause | None = None
    topic: str = ""
    cadres: Sequence[str] = ()
    safety_critical: bool = False
    exam_only: bool = False
    # It tests the rule as a whole, and `clause` only names the rule's version.
    whole_rule: bool = False
    # As a file gave it.
    cited: str = field(default="", compare=False)

    @classmethod
    def of(cls, version: QuestionVersion) -> "Draft":
        return cls(
            content=version.content,
            clause=version.clause,
            topic=version.question.topic,
            cadres=tuple(cadre for cadre in Cadre.values if cadre in version.cadres),
            safety_critical=version.safety_critical,
            exam_only=version.question.exam_only,
            whole_rule=version.whole_rule,
        )


@ledger.writing()
def add_questions(*, actor: Actor, drafts: Iterable[Draft]) -> list[QuestionVersion]:
    """All or none. They are open for practice at once, and for exams once approved."""
    if isinstance(actor, Person):
        require_anywhere(actor, *APPROVERS)
    drafts = list(drafts)
    for draft in drafts:
        check_length(draft.content)
    _check(drafts)
    questions = Question.objects.bulk_create(
        Question(topic=tidy(draft.topic), exam_only=draft.exam_only, cited=draft.cited) for draft in drafts
    )
    versions = [_version(*pair, actor) for pair in zip(drafts, questions, strict=True)]
    return make_current(versions, Act.WRITTEN, actor)


@ledger.writing()
def write(*, actor: Person, draft: Draft) -> QuestionVersion:
    """One question. Sent again, it gives the one that the actor has already saved."""
    require_anywhere(actor, *APPROVERS)
    saved = _already_saved(actor, draft, number=1, question__retired_at=None)
    return saved or add_questions(actor=actor, drafts=[draft])[0]


@ledger.writing()
def edit(*, actor: Person, version: QuestionVersion, draft: Draft, act: Act = Act.EDITED) -> QuestionVersion:
    """`version` is the one that the actor began from. If another has followed it, nothing is saved."""
    require_anywhere(actor, *APPROVERS)
    if saved := _already_saved(actor, draft, question=version.question_id, number=version.number + 1):
        return saved
    version = check_current(version)
    # One that was stored when longer questions were taken can still be confirmed, or cut by degrees.
    if length_of(draft.content) > length_of(version.content):
        check_length(draft.content)
    _check([draft])
    return _follow(actor, version, draft, act)


@ledger.writing()
def rekey(*, actor: Person, version: QuestionVersion, content: Content) -> QuestionVersion:
    """It stays tied as it is, so one that awaits review goes on waiting, with the corrected key."""
    require_anywhere(actor, *APPROVERS)
    version = check_current(version)
    validate(content)
    return _follow(actor, version, replace(Draft.of(version), content=content), Act.EDITED)


def _already_saved(actor: Person, draft: Draft, **where: object) -> QuestionVersion | None:
    stem = draft.content.stem
    theirs = QuestionVersion.objects.current().filter(author=actor, text=stem.text, text_hi=stem.text_hi)
    wanted = Draft.of(_version(draft, Question(topic=tidy(draft.topic), exam_only=draft.exam_only), actor))
    return next((each for each in theirs.filter(**where).for_listing() if Draft.of(each) == wanted), None)


def _follow(actor: Person, version: QuestionVersion, draft: Draft, act: Act) -> QuestionVersion:
    question, before = version.question, Draft.of(version)
    question.topic, question.exam_only = tidy(draft.topic), draft.exam_only
    following = _version(draft, question, actor)
    if Draft.of(following) == before:
        return version
    following.number, following.model_written = version.number + 1, version.model_written
    # An edit may be mending a fault, so no earlier version stays in exams.
    question.stand_in = None
    if following.clause_id != version.clause_id:
        question.cited = ""
    question.save(update_fields=["topic", "exam_only", "stand_in", "cited"])
    return make_current([following], act, actor)[0]


def record(versions: list[QuestionVersion], act: Act, actor: Actor) -> None:
    by, now = actor if isinstance(actor, Person) else None, timezone.now()
    digests = [(each, version_digest(each, exam_only=each.question.exam_only)) for each in versions]
    acts = [QuestionAct(version=each, act=act, by=by, at=now, digest=digest) for each, digest in digests]
    ledger.create_all(acts, f"question.{act}", actor)


def version_digest(version: QuestionVersion, *, exam_only: bool) -> str:
    details = [version.clause_id, version.cadres, version.safety_critical, exam_only]
    content = asdict(version.content) | {"key": version.content.key.as_json()}
    return digest_of(canonical([content, *details]))


def _check(drafts: list[Draft]) -> None:
    clauses = set(open_clauses(today()).values_list("pk", flat=True))
    for draft in drafts:
        validate(draft.content)
        if draft.clause and draft.clause.pk not in clauses:
            message = _("That text of %(clause)s is not in force. Choose a clause that is.")
            raise Refusal("clause_replaced", message % {"clause": draft.clause}, field="clause")
        if unknown := set(draft.cadres) - set(Cadre.values):
            message = _("“%(cadre)s” is not a cadre.") % {"cadre": min(unknown)}
            raise Refusal("bad_question", message, field="cadres")
        if len(tidy(draft.topic)) > LONGEST_TOPIC:
            message = _("Keep the topic within %(limit)s characters.") % {"limit": LONGEST_TOPIC}
            raise Refusal("bad_question", message, field="topic")


def _version(draft: Draft, question: Question, actor: Actor) -> QuestionVersion:
    return QuestionVersion.holding(
        draft.content,
        question=question,
        clause=draft.clause,
        whole_rule=draft.whole_rule and draft.clause is not None,
        cadres=[cadre for cadre in Cadre.values if cadre in draft.cadres],
        safety_critical=draft.safety_critical,
        author=actor if isinstance(actor, Person) else None,
    )


def make_current(versions: list[QuestionVersion], act: Act, actor: Actor) -> list[QuestionVersion]:
    for version in QuestionVersion.objects.bulk_create(versions, batch_size=500):
        version.question.current = version
    Question.objects.bulk_update([version.question for version in versions], ["current"], batch_size=500)
    record(versions, act, actor)
    return versions
