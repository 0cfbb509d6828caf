"""Making an application. Asking again for the same gives the same one."""

from datetime import date

from django.utils.translation import gettext as _

from competency.roster.absences.permissions import check_days
from competency.roster.applications.notices import tell_next
from competency.roster.applications.permissions import check_ask
from competency.roster.applications.queries import judged, offered_for, own_to_exchange, still_open
from competency.roster.applications.rules import Overtaken
from competency.roster.duties.checks import check_wanted
from competency.roster.duties.wanted import passed_to
from competency.roster.models import Application, ApplicationState, Duty
from competency.roster.models.application import LEAVE_KINDS, LONGEST_REMARK
from core.audit import ledger
from core.dates import today
from core.errors import Refusal
from core.staff.models import Person

MOST_OPEN = 20


@ledger.writing()
def ask_leave(*, actor: Person, kind: str, first_day: date, last_day: date, remark: str = "") -> Application:
    station = check_ask(actor := Person.objects.get(pk=actor.pk))
    if kind not in dict(LEAVE_KINDS):
        raise Refusal("unknown_kind", _("Choose the kind of leave."), field="kind")
    if first_day < today():
        raise Refusal("past_day", _("Give today or a later day."), field="first_day")
    check_days(actor, first_day, last_day)
    terms = {
        "kind": kind,
        "first_day": first_day,
        "last_day": last_day,
        "remark": within_limit(remark, "remark"),
    }
    theirs = still_open().filter(person=actor, colleague=None)
    if same := theirs.filter(**terms).first():
        return same
    if other := theirs.filter(first_day__lte=last_day, last_day__gte=first_day).first():
        message = _("You have already asked for %(days)s. Withdraw that first, or give other days.")
        raise Refusal("already_asked", message % {"days": other.days}, field="first_day")
    return _make(Application(person=actor, station=station, state=ApplicationState.WAITING, **terms))


@ledger.writing()
def ask_exchange(*, actor: Person, duty: Duty, other: Duty) -> Application:
    check_ask(actor := Person.objects.get(pk=actor.pk))
    own = own_duty(actor, duty)
    if asked := still_open().filter(duty=own).first():
        if asked.other_id == other.pk:
            return asked
        message = _("You have already asked %(colleague)s about this duty. Withdraw that first.")
        raise Refusal("already_asked", message % {"colleague": asked.colleague}, field="other")
    day = Duty.objects.filter(pk=other.pk).values_list("day", flat=True).first() or own.day
    theirs = next((each for each in offered_for(own, day) if each == other), None)
    if theirs is None or _would_clash(own, theirs):
        message = _("These two duties cannot be exchanged. Choose another, or ask your station in-charge.")
        raise Refusal("not_exchangeable", message, field="other")
    application = Application(
        person=actor, station=own.station, duty=own, colleague=theirs.person, other=theirs
    )
    application.first_day, application.last_day = sorted([own.day, day])
    application.state = ApplicationState.WITH_COLLEAGUE
    return _make(application)


def own_duty(person: Person, duty: Duty) -> Duty:
    if own := own_to_exchange(person).filter(pk=duty.pk).first():
        return own
    raise Refusal("not_exchangeable", _("Choose a duty of your own that has not begun."), field="duty")


def within_limit(text: str, field: str) -> str:
    if len(text := text.strip()) > LONGEST_REMARK:
        message = _("Write at most %(most)s characters.") % {"most": LONGEST_REMARK}
        raise Refusal("too_long", message, field=field)
    return text


def _would_clash(duty: Duty, other: Duty) -> bool:
    wanted = [passed_to(other.person, duty), passed_to(duty.person, other)]
    outcomes = check_wanted(ledger.System.COMMAND_LINE, wanted, ignoring=[duty.pk, other.pk])
    return any(each.refusal for each in outcomes)


def _make(application: Application) -> Application:
    if still_open().filter(person=application.person).count() >= MOST_OPEN:
        message = _("%(most)s of your applications are waiting. Withdraw one first.") % {"most": MOST_OPEN}
        raise Refusal("too_many", message)
    ledger.save(application, "application.made", application.person)
    application = judged().get(pk=application.pk)
    if application.overtaken:
        raise Refusal(
            "overtaken", f"{_('This could not be granted.')} {Overtaken(application.overtaken).label}"
        )
    tell_next(application)
    return application
