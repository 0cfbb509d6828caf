from typing import Any

from django.contrib import messages
from django.db.models import Count, Q
from django.forms import Form
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from competency.oversight.checklists import services
from competency.oversight.checklists.content import items_of
from competency.oversight.checklists.forms import ChecklistFilters, ChecklistForm
from competency.oversight.checklists.permissions import WRITERS
from competency.oversight.checklists.queries import latest_of, latest_versions, replacements
from competency.oversight.models import Checklist, ChecklistItem, ChecklistVersion
from core.errors import Refusal
from core.pages.forms import bind, form_page, guards_sent
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in


def _visible(request: SignedInRequest, pk: int) -> Checklist:
    return get_object_or_404(Checklist.objects.visible_to(request.user), pk=pk)


@allow_signed_in
def index(request: SignedInRequest) -> HttpResponse:
    filters, writes = ChecklistFilters(request.GET), request.user.holds(*WRITERS)
    chosen = filters.chosen()
    versions = latest_versions() if writes else ChecklistVersion.objects.current().select_related("checklist")
    for word in chosen.get("q", "").split():
        fields = (
            "version__title",
            "version__title_hi",
            "text",
            "text_hi",
            "clause__version__rule__reference",
        )
        found = ChecklistItem.objects.filter(
            Q(*((f"{name}__mentions", word) for name in fields), _connector=Q.OR)
        )
        versions = versions.filter(pk__in=found.values("version"))
    if "cadre" in chosen:
        versions = versions.filter(cadre__in=[chosen["cadre"], ""])
    counted = versions.annotate(
        size=Count("items"), critical=Count("items", filter=Q(items__safety_critical=True))
    )
    page = page_of(request, counted.order_by("checklist__retired", "title", "pk"))
    items = list(ChecklistItem.objects.filter(version__in=list(page)).select_related("clause__version"))
    replaced = replacements(items)
    context = {
        "title": _("Checklists"),
        "filters": filters,
        "page": page,
        "overtaken": {item.version_id for item in items if item.pk in replaced},
        "writes": writes,
    }
    return render(request, "oversight/checklists/index.html", context)


def _as_read(request: SignedInRequest, pk: int) -> dict[str, Any]:
    checklist = _visible(request, pk)
    versions = list(checklist.versions.select_related("written_by").order_by("-number"))
    asked = request.GET.get("version")
    version = next((each for each in versions if asked in (None, str(each.number))), None)
    if version is None:
        raise Http404
    items = list(version.items.select_related("clause__version__rule"))
    replaced = replacements(items)
    return {
        "title": str(version),
        "checklist": checklist,
        "version": version,
        "versions": versions,
        "is_latest": version == versions[0],
        "rows": [(item, replaced.get(item.pk)) for item in items],
        "new_texts": list(dict.fromkeys(replaced.values())),
        "writes": request.user.holds(*WRITERS),
    }


@allow_signed_in
def checklist(request: SignedInRequest, pk: int) -> HttpResponse:
    return render(request, "oversight/checklists/checklist.html", _as_read(request, pk))


@allow_signed_in
def sheet(request: SignedInRequest, pk: int) -> HttpResponse:
    return render(request, "oversight/checklists/sheet.html", _as_read(request, pk))


@allow(*WRITERS)
def write(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    latest = latest_of(_visible(request, pk)) if pk is not None else None
    form = bind(ChecklistForm, request, **_filled_from(latest))

    def save(terms: dict[str, Any]) -> HttpResponse:
        try:
            version = services.write_checklist(
                actor=request.user, checklist=latest.checklist if latest else None, **terms
            )
        except Refusal as refusal:
            if refusal.code == "checklist_changed" and latest:
                # Rows cannot be merged. The writer reads the other version, and may then save.
                form.data = {**request.POST.dict(), "based_on": latest.number}
                page["newer"].append(latest)
            raise
        done = _("Nothing was changed.") if version == latest else _("Saved as version %(number)s.")
        messages.success(request, done % {"number": version.number})
        return redirect(version.checklist)

    page: dict[str, Any] = {
        "title": _("Edit the checklist") if latest else _("Write a checklist"),
        "button": _("Save"),
        "caption": latest,
        "back": latest.checklist.get_absolute_url() if latest else reverse("oversight:checklists"),
        "template": "oversight/checklists/write.html",
        "newer": [],
    }
    if "more" in request.POST:
        # A new row is no attempt to save, so nothing is marked wrong yet.
        form.errors.clear()
        return render(request, page["template"], {"form": form, "guards": guards_sent(request), **page})
    return form_page(request, form, save, **page)


def _filled_from(version: ChecklistVersion | None) -> dict[str, Any]:
    if version is None:
        return {}
    initial = {name: getattr(version, name) for name in ("title", "title_hi", "cadre")}
    return {"initial": initial | {"based_on": version.number}, "items": items_of(version)}


@allow(*WRITERS)
def retire(request: SignedInRequest, pk: int) -> HttpResponse:
    checklist = _visible(request, pk)
    return form_page(
        request,
        bind(Form, request),
        lambda _data: redirect(services.set_retired(actor=request.user, checklist=checklist, retired=True)),
        title=_("Retire the checklist"),
        button=_("Retire the checklist"),
        caption=latest_of(checklist),
        intro=_(
            "Nobody can be assessed on it after this. Past assessments stand, and you can bring it back."
        ),
        back=checklist.get_absolute_url(),
    )


@allow(*WRITERS)
@require_POST
def bring_back(request: SignedInRequest, pk: int) -> HttpResponse:
    return redirect(services.set_retired(actor=request.user, checklist=_visible(request, pk), retired=False))
