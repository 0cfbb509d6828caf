"""Applications for tests."""

from competency.roster.applications import asking, queries, services
from competency.roster.models import Duty
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days


def ask_leave(person, first=3, last=4, **terms):
    days = {"first_day": in_days(first), "last_day": in_days(last)}
    return asking.ask_leave(actor=person, **{"kind": "leave"} | days | terms)


def two_duties(world, codes="ME"):
    return [roster(world, covered(world), 3, code) for code in codes]


def ask_exchange(world, codes="ME"):
    duty, other = two_duties(world, codes)
    return asking.ask_exchange(actor=duty.person, duty=duty, other=other)


def agreed(world, codes="ME"):
    application = ask_exchange(world, codes)
    return services.agree(actor=application.colleague, application=application)


def now(application):
    return queries.judged().get(pk=application.pk)


def codes_of(person):
    return list(Duty.objects.filter(person=person, state="active").values_list("code", flat=True))


def standing(person):
    """The notices about applications that are still true."""
    end_untrue_for(person)
    theirs = Notice.objects.visible_to(person).pending().filter(code__startswith="application.")
    return [notice.code.removeprefix("application.") for notice in theirs.order_by("pk")]
