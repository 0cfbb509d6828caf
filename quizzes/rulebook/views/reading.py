from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from core.dates import today
from core.staff.access import SignedInRequest, allow_signed_in
from quizzes.rulebook.models import Rule


@allow_signed_in
def rule(request: SignedInRequest, pk: int) -> HttpResponse:
    rule = get_object_or_404(Rule.objects.visible_to(request.user), pk=pk)
    named = [each for each in rule.versions.published() if str(each.pk) == request.GET.get("version")]
    version = named[0] if named else rule.versions.in_force_on(today()).first()
    return render(request, "rulebook/rule.html", {"title": rule.reference, "version": version})
