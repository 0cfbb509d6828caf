from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind

RESCORED = Kind(
    "exam.rescored", _("Your exam of %(day)s was regraded, from %(before)s to %(after)s per cent.")
)
NOW_PASSED = Kind("exam.now_passed", _("Your exam of %(day)s was regraded, and is now a pass."))
NOW_FAILED = Kind(
    "exam.now_failed", _("Your exam of %(day)s was regraded, and is no longer a pass."), urgent=True
)


def for_candidate(passed_before: bool, passed_now: bool) -> Kind:
    if passed_before == passed_now:
        return RESCORED
    return NOW_PASSED if passed_now else NOW_FAILED
