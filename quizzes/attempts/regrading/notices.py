from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from quizzes.attempts.models import Result


def _pass_has_turned_again(notices: Sequence[Notice]) -> list[Notice]:
    markings = Result.objects.filter(attempt__among={each.numbers[1] for each in notices}).order_by("pk")
    passed = dict(markings.values_list("attempt", "passed"))
    return [each for each in notices if passed[each.numbers[1]] != (each.code == NOW_PASSED.code)]


RESCORED = Kind(
    "exam.rescored",
    _("Your exam of %(day)s was regraded, from %(before)s to %(after)s per cent."),
    outside=_("Your exam of %(day)s was regraded."),
)
NOW_PASSED = Kind(
    "exam.now_passed",
    _("Your exam of %(day)s was regraded, and is now a pass."),
    ends_when=_pass_has_turned_again,
)
NOW_FAILED = Kind(
    "exam.now_failed",
    _("Your exam of %(day)s was regraded, and is no longer a pass."),
    urgent=True,
    ends_when=_pass_has_turned_again,
)


def for_candidate(passed_before: bool, passed_now: bool) -> Kind:
    if passed_before == passed_now:
        return RESCORED
    return NOW_PASSED if passed_now else NOW_FAILED
