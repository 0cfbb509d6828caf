from typing import Any

from django.dispatch import receiver

from competency.certificates.models import Certificate
from competency.certificates.notices import tell_signers
from competency.certificates.services.standings import announce
from core.staff.models import Actor, Person
from core.staff.signals import people_changed
from quizzes.attempts.models import Result
from quizzes.attempts.signals import passes_changed


@receiver(people_changed)
def follow_post_and_service(people: list[Person], changed: set[str] | None, actor: Actor, **_: Any) -> None:
    if changed is None or changed & {"post", "left_on"}:
        announce([person.pk for person in people], actor)


@receiver(passes_changed)
def tell_issuers(results: list[Result], **_: Any) -> None:
    by_exam = {result.attempt_id: result for result in results}
    for exam in set(Certificate.objects.filter(exam__among=list(by_exam)).values_list("exam", flat=True)):
        tell_issuer(by_exam[exam])


def tell_issuer(result: Result, **_: Any) -> None:
    for certificate in Certificate.objects.filter(exam=result.attempt, replaced=None).select_related(
        "signature__person"
    ):
        signers = [certificate.signature.person] if certificate.signature else []
        tell_signers(result, signers, link=certificate.get_absolute_url(), gave_cover=True)
