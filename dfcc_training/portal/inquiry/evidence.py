"""The signatures behind an answer, and the exams and assessments on which the signers relied."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from competency.certificates.models import Endorsement, Reinstatement, Suspension
from competency.certificates.practicals import Practical
from competency.extensions.models import Case, Step
from competency.oversight.checklists.evidence import as_practical
from competency.oversight.models import Reliance
from core.staff.models import Signature
from dfcc_training.portal.inquiry.answers import Answer
from quizzes.attempts.models import Attempt, Result


@dataclass(frozen=True)
class Exam:
    attempt: Attempt
    then: Result | None
    now: Result | None

    @property
    def overturned(self) -> bool:
        return bool(self.then and self.now and self.then.passed != self.now.passed)


class Evidence:
    """Read once for all the people of an inquiry. These tables are only ever added to."""

    def __init__(self, answers: list[Answer], moment: datetime) -> None:
        self.moment = moment
        extension_ids = {extension.pk for answer in answers for extension in answer.extensions}
        self._endorsements = list(Endorsement.objects.filter(extension__in=extension_ids))
        self._signatures = Signature.objects.defer("content").in_bulk(
            {pk for answer in answers for pk in self._signature_ids(answer)}
        )
        exams = Attempt.objects.select_related("quiz").defer("paper")
        self._exams = exams.in_bulk({pk for answer in answers for pk in self._exam_ids(answer)})
        relied = Reliance.objects.filter(signature__in=list(self._signatures))
        self._reliances = list(relied.select_related("assessment__checklist", "assessment__voiding"))

    def signatures(self, answer: Answer) -> list[Signature]:
        found = (self._signatures[pk] for pk in self._signature_ids(answer))
        return sorted(found, key=lambda signature: (signature.signed_at, signature.pk))

    def exams(self, then: Answer, now: Answer) -> list[Exam]:
        return [
            Exam(self._exams[pk], *(each.records.last(Result, attempt_id=pk) for each in (then, now)))
            for pk in sorted(self._exam_ids(then) | self._exam_ids(now))
        ]

    def assessments(self, person_id: int, then: Answer, now: Answer) -> list[Practical]:
        """One signature may have issued a whole batch, so the person is named."""
        signed = self._signature_ids(then) | self._signature_ids(now)
        own = (each for each in self._reliances if each.assessment.person_id == person_id)
        return list(
            dict.fromkeys(as_practical(each.assessment) for each in own if each.signature_id in signed)
        )

    def _signature_ids(self, answer: Answer) -> set[int]:
        signed = (*answer.acts, *self._remarks(answer), *self._past_suspensions(answer))
        return {record.signature_id for record in signed if record.signature_id}

    def _exam_ids(self, answer: Answer) -> set[int]:
        relying = (answer.certificate, *self._remarks(answer))
        return {record.exam_id for record in relying if record and record.exam_id}

    def _remarks(self, answer: Answer) -> Iterable[Endorsement | Step]:
        """Also those of a case that was still open, or had failed."""
        extension_ids = {extension.pk for extension in answer.extensions}
        yield from (each for each in self._endorsements if each.extension_id in extension_ids)
        if answer.certificate:
            for case in answer.records.every(Case, certificate_id=answer.certificate.pk):
                steps = answer.records.every(Step, case_id=case.pk)
                yield from (step for step in steps if step.at <= self.moment)

    def _past_suspensions(self, answer: Answer) -> Iterable[Suspension | Reinstatement]:
        """Cover also rests on the lifting of any suspension since the certificate began."""
        for lifting in answer.records.every(Reinstatement):
            if answer.certificate and answer.certificate.starts_at <= lifting.at <= self.moment:
                yield from answer.records.every(Suspension, pk=lifting.suspension_id)
                yield lifting
