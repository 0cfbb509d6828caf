"""The sheet of marks, and the pages that decide on a grading."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.oversight.grading import permissions, queries, register, services
from competency.oversight.grading.forms import CountersignForm, SheetForm
from competency.oversight.grading.rules import HEADS
from competency.oversight.models.grading import GRADE_READERS, Grading, graded_under
from core.dates import today
from core.pages.forms import bind
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person, Place, Policy
from core.staff.roles import Role
from core.staff.signing import Signer
from core.staff.signing_page import signing_page


def _id_in(request: SignedInRequest, name: str) -> int:
    given = request.GET[name]
    if not (given.isascii() and given.isdigit() and len(given) <= 18):
        raise Http404
    return int(given)


def _signed(request: SignedInRequest, back: str, _record: object) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(back)


@allow(Role.TI)
def grade(request: SignedInRequest) -> HttpResponse:
    """For `?person=` or `?station=`. With neither, it asks which station."""
    user = request.user
    stations = Place.objects.under(user, Role.TI).stations()
    if "person" in request.GET:
        person = get_object_or_404(Person.objects.within(graded_under(user)), pk=_id_in(request, "person"))
        # A sheet that is being sent is refused by the service, which keeps what was typed.
        if request.method == "GET":
            permissions.check_grade(user, [person])
        return _sheet(request, [person], str(person), reverse("oversight:gradings_of", args=[person.pk]))
    staff = register.staff_under(user).exclude(pk=user.pk)
    if "station" in request.GET:
        station = get_object_or_404(stations, pk=_id_in(request, "station"))
        people = list(staff.filter(place=station, is_waiting=False)[: services.MOST_AT_ONCE])
        return _sheet(request, people, str(station), f"{reverse('oversight:gradings')}?place={station.pk}")
    due = register.matching(staff, Policy.current().grading_months, state="due")
    counted = stations.annotate(due=Count("people", filter=Q(people__in=due.values("pk"))))
    context = {"title": _("Grade a station"), "stations": counted.order_by("name", "pk")}
    return render(request, "oversight/grading/stations.html", context)


def _sheet(request: SignedInRequest, people: list[Person], caption: str, back: str) -> HttpResponse:
    def perform(signer: Signer, entered: dict[str, Any]) -> HttpResponse:
        services.record_gradings(signer=signer, **entered)
        messages.success(
            request, _("Signed. A grade counts once the safety or area officer countersigns it.")
        )
        return redirect(back)

    initial = {"graded_on": today()}
    # One that was sent back is put right, not typed anew. On a station's sheet it could go in unread.
    if "person" in request.GET and (returned := queries.to_grade_again().filter(person=people[0]).first()):
        initial |= {f"{name}_{returned.person_id}": getattr(returned, name) for name in (*HEADS, "remark")}
    return signing_page(
        request,
        bind(SheetForm, request, people=people, last=register.last_marks(people), initial=initial),
        lambda entered: services.draft_gradings(actor=request.user, **entered),
        perform,
        title=_("Give marks"),
        caption=caption,
        back=back,
        template="oversight/grading/sheet.html",
    )


@allow(*permissions.COUNTERSIGNERS)
def countersign(request: SignedInRequest) -> HttpResponse:
    waiting, back = queries.awaiting_countersignature(request.user), reverse("oversight:gradings")
    shown = list(register.with_signatures(waiting)[: services.MOST_AT_ONCE])
    present = queries.categories_on([each.person_id for each in shown], today())
    form = bind(CountersignForm, request, waiting=waiting, initial={"gradings": [each.pk for each in shown]})
    return signing_page(
        request,
        form,
        lambda entered: services.draft_countersign(actor=request.user, **entered),
        lambda signer, entered: _signed(request, back, services.countersign(signer=signer, **entered)),
        title=_("Countersign gradings"),
        back=back,
        template="oversight/grading/countersign.html",
        rows=[(register.Card(each), present.get(each.person_id)) for each in shown],
        more=waiting.count() - len(shown),
    )


@allow(*permissions.COUNTERSIGNERS)
def send_back(request: SignedInRequest, pk: int) -> HttpResponse:
    grading = get_object_or_404(Grading.objects.visible_to(request.user), pk=pk)
    permissions.check_decide(request.user, [grading])
    back = reverse("oversight:countersign_gradings")
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_send_back(actor=request.user, grading=grading, **entered),
        lambda signer, entered: _signed(
            request, back, services.send_back(signer=signer, grading=grading, **entered)
        ),
        title=_("Send a grading back"),
        caption=str(grading.person),
        intro=_(
            "It will not count, and the TI is asked to grade again. The person can also read your reason."
        ),
        back=back,
    )


@allow(*GRADE_READERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    grading = get_object_or_404(Grading.objects.visible_to(request.user), pk=pk)
    permissions.check_void(request.user, grading)
    back = reverse("oversight:gradings_of", args=[grading.person_id])
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, grading=grading, **entered),
        lambda signer, entered: _signed(
            request, back, services.void(signer=signer, grading=grading, **entered)
        ),
        title=_("Void a grading"),
        caption=str(grading.person),
        intro=_("It will count as never entered, and stay on record."),
        back=back,
    )
