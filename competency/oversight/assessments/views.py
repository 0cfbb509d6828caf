from typing import Any

from django.contrib import messages
from django.db.models import Count, Max, Q
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from competency.certificates.permissions import check_suspend
from competency.oversight.assessments import off_duty, permissions, services
from competency.oversight.assessments.forms import AssessmentFilters, AssessmentForm
from competency.oversight.models import Assessment, ChecklistVersion, Observation
from core import uploads
from core.dates import today
from core.pages.forms import bind
from core.pages.lists import Filters, page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.signing_page import signing_page

_RESULTS = {
    "met": Q(not_met=0, voiding=None),
    "not_met": Q(not_met__gt=0, voiding=None),
    "voided": Q(voiding__isnull=False),
}


def _visible(request: SignedInRequest, pk: int) -> Assessment:
    rows = Assessment.objects.visible_to(request.user)
    return get_object_or_404(
        rows.select_related("person", "checklist", "place", "signature", "voiding"), pk=pk
    )


def _signed(request: SignedInRequest, assessment: Assessment) -> HttpResponse:
    messages.success(request, _("Signed."))
    return redirect(assessment)


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    filters = AssessmentFilters(request.GET, user=request.user)
    chosen = filters.chosen()
    found = Assessment.objects.visible_to(request.user).filter(_RESULTS.get(chosen.get("result", ""), Q()))
    if "q" in chosen:
        found = found.filter(person__in=Person.objects.search(chosen["q"]))
    if "checklist" in chosen:
        found = found.filter(checklist__checklist=chosen["checklist"])
    if "place" in chosen:
        found = found.filter(place=chosen["place"])
    context = {
        "title": _("Assessments"),
        "filters": filters,
        "page": page_of(
            request, found.select_related("person", "checklist", "place", "signature", "voiding")
        ),
        "assesses": request.user.holds(*permissions.ASSESSORS),
    }
    return render(request, "oversight/assessments/index.html", context)


@allow(*permissions.ASSESSORS)
def whom(request: SignedInRequest) -> HttpResponse:
    """An instructor has no person's page to start from."""
    filters = Filters(request.GET)
    people = permissions.assessable_by(request.user).search(filters.chosen().get("q", ""))
    context = {
        "title": _("Assess someone"),
        "filters": filters,
        "page": page_of(request, people.select_related("place").order_by("name", "pk"), 20),
    }
    return render(request, "oversight/assessments/whom.html", context)


def _number(request: SignedInRequest, name: str) -> int:
    text = request.GET[name]
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise Http404
    return int(text)


def _choose_checklist(request: SignedInRequest, person: Person, frame: dict[str, Any]) -> HttpResponse:
    done = person.assessments.visible_to(request.user).not_voided().order_by()
    last = dict(done.values_list("checklist__checklist").annotate(Max("observed_on")))
    versions = ChecklistVersion.objects.current().filter(cadre__in=["", person.cadre])
    choices = [
        (each, last.get(each.checklist_id))
        for each in versions.annotate(size=Count("items")).order_by("title")
    ]
    context = {"title": _("Choose a checklist"), "choices": choices, **frame}
    return render(request, "oversight/assessments/choose.html", context)


@allow(*permissions.ASSESSORS)
def assess(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    person = get_object_or_404(Person.objects.findable_by(user), pk=pk)
    permissions.check_assess(user, person)
    if not request.GET.get("checklist"):
        is_read = Person.objects.visible_to(user).filter(pk=pk).exists()
        back = person.get_absolute_url() if is_read else reverse("oversight:assess_whom")
        return _choose_checklist(request, person, {"caption": person, "back": back})
    versions = ChecklistVersion.objects.filter(checklist=_number(request, "checklist")).order_by("-number")
    # The form posts to an address that names its version, so a newer one cannot take its marks away.
    if "version" in request.GET:
        versions = versions.filter(number=_number(request, "version"))
    if not (checklist := versions.first()):
        raise Http404
    terms: dict[str, Any] = {"person": person, "checklist": checklist}
    return signing_page(
        request,
        bind(AssessmentForm, request, assessor=user, initial={"observed_on": today()}, **terms),
        lambda entered: services.draft_assessment(actor=user, **terms, **entered),
        lambda signer, entered: _signed(
            request, services.record_assessment(signer=signer, **terms, **entered)
        ),
        title=str(checklist),
        template="oversight/assessments/assess.html",
        caption=person,
        back=request.path,
        **terms,
    )


@allow_signed_in
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    assessment, user = _visible(request, pk), request.user
    failed = off_duty.undecided_in(assessment)
    may_take_off = failed and not refusal_of(check_suspend, user, assessment.person)
    context = {
        "title": str(assessment.checklist),
        "caption": assessment.person,
        "assessment": assessment,
        "observations": assessment.observations.select_related("item__clause__version__rule__book"),
        "reads_person": Person.objects.visible_to(user).filter(pk=assessment.person_id).exists(),
        "failed": failed,
        "take_off": off_duty.address(assessment, failed) if may_take_off else "",
        "may_void": not refusal_of(permissions.check_void, user, assessment),
    }
    return render(request, "oversight/assessments/assessment.html", context)


@allow_signed_in
def photo(request: SignedInRequest, pk: int) -> FileResponse:
    observation = get_object_or_404(Observation.objects.visible_to(request.user), pk=pk)
    return uploads.response(observation.photo, f"observation-{pk}")


@allow(*permissions.ASSESSORS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    assessment = _visible(request, pk)
    permissions.check_void(request.user, assessment)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, assessment=assessment, **entered),
        lambda signer, entered: _signed(
            request, services.void_assessment(signer=signer, assessment=assessment, **entered).assessment
        ),
        title=_("Void the assessment"),
        intro=_("Void only an entry made by mistake. If the work has improved, assess it again."),
        caption=assessment.person,
        back=assessment.get_absolute_url(),
    )
