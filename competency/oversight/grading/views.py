"""Reading the register."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from competency.oversight.grading import permissions, queries, register
from competency.oversight.grading.forms import RegisterFilters
from competency.oversight.models.grading import GRADE_READERS, Grading, graded_under
from core.dates import months_on, today
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.models import Person, Policy
from core.staff.roles import Role


@allow(*GRADE_READERS)
def gradings(request: SignedInRequest) -> HttpResponse:
    user, months = request.user, Policy.current().grading_months
    filters = RegisterFilters(request.GET, user=user)
    staff = register.matching(register.staff_under(user), months, **filters.chosen())
    page = page_of(request, staff.select_related("place"))
    context = {
        "title": _("Grading"),
        "filters": filters,
        "page": page,
        "rows": [(each, each.graded_on and months_on(each.graded_on, months)) for each in page],
        "today": today(),
        "grades": user.holds(Role.TI),
        "to_countersign": queries.awaiting_countersignature(user).count(),
    }
    return render(request, "oversight/grading/register.html", context)


def _may_void(user: Person, person: Person, grading: Grading) -> bool:
    is_over = user != person and user.holds_over(person.place_lineage, *permissions.voiders_of(grading))
    return is_over and not refusal_of(permissions.check_voidable, grading)


@allow_signed_in
def gradings_of(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    person = get_object_or_404(Person.objects.within(graded_under(user)), pk=pk)
    history = register.with_signatures(Grading.objects.filter(person=person))
    context = {
        "title": _("Grading"),
        "caption": str(person),
        "person": person,
        "graded": queries.categories_on([pk], today()).get(pk),
        "today": today(),
        "history": [(register.Card(each), _may_void(user, person, each)) for each in history],
        "grades": not refusal_of(permissions.check_grade, user, [person]),
        "to_decide": queries.awaiting_countersignature(user).filter(person=person).first(),
    }
    return render(request, "oversight/grading/person.html", context)
