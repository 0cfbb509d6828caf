from django.shortcuts import render

from core.staff.access import allow_signed_in


@allow_signed_in
def home(request):
    return render(request, "layouts/base.html")


@allow_signed_in
def person(request, pk):
    return render(request, "layouts/base.html")
