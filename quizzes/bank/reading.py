"""A version with its key and its standing, for those who check it."""

from dataclasses import dataclass
from functools import cached_property
from random import Random

from django_stubs_ext import StrOrPromise

from core.dates import today
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.posts import Cadre
from quizzes.bank.content import Content
from quizzes.bank.dealing import deal
from quizzes.bank.models import Approval, QuestionVersion, State
from quizzes.bank.permissions import check_second_person
from quizzes.bank.showing import Shown


@dataclass
class Reading:
    """The version must come from a queryset `with_state`."""

    version: QuestionVersion
    reader: Person

    @cached_property
    def content(self) -> Content:
        return self.version.content

    @property
    def state(self) -> State:
        return State(vars(self.version)["state"])

    @property
    def as_set(self) -> Shown:
        return Shown(deal(self.content, Random(self.version.pk)).question, None)

    @property
    def cadres(self) -> list[StrOrPromise]:
        return [Cadre(cadre).label for cadre in self.version.cadres]

    @property
    def approval(self) -> Approval | None:
        return getattr(self.version, "approval", None)

    @cached_property
    def stand_in(self) -> QuestionVersion | None:
        if (pk := self.version.question.stand_in_id) is None:
            return None
        return QuestionVersion.objects.in_use_on(today()).filter(pk=pk).first()

    @property
    def refusal(self) -> Refusal | None:
        return refusal_of(check_second_person, self.reader, self.version)
