"""Which of a question's versions a correction reaches by itself, and which only when they are ticked."""

from dataclasses import dataclass

from quizzes.bank.content import Content
from quizzes.bank.models import QuestionVersion
from quizzes.bank.rekeying import carried, read_alike


@dataclass(frozen=True)
class Wording:
    """Versions that ask the same thing of the same text. After a slip, another key may be right."""

    # Newest first, but the one being corrected comes before all.
    versions: list[QuestionVersion]
    # With the corrected key. It is None in a voiding, and where the key cannot be carried over.
    content: Content | None

    @property
    def version(self) -> QuestionVersion:
        return self.versions[0]

    @property
    def current(self) -> QuestionVersion | None:
        return next((each for each in self.versions if each.pk == each.question.current_id), None)

    @property
    def in_use(self) -> QuestionVersion | None:
        """The one that new papers may ask: the current version, or the one that stands in for it."""
        standing_in = (each for each in self.versions if each.pk == each.question.stand_in_id)
        return self.current or next(standing_in, None)


def wordings_of(version: QuestionVersion, content: Content | None) -> list[Wording]:
    """The version's own comes first."""
    versions = QuestionVersion.objects.filter(question=version.question_id).for_listing().order_by("-number")
    found: list[Wording] = []
    for each in sorted(versions, key=lambda each: each.pk != version.pk):
        if same := next((wording for wording in found if _alike(wording.version, each)), None):
            same.versions.append(each)
        else:
            found.append(Wording([each], carried(content, each.content) if found and content else content))
    return found


def _alike(one: QuestionVersion, other: QuestionVersion) -> bool:
    return one.clause_id == other.clause_id and read_alike(one.content, other.content)
