from django.urls import path

from quizzes.rulebook.models import Circular
from quizzes.rulebook.views import circulars, drafting, reading, register, slips

_OF_CIRCULAR = {"model": Circular}

app_name = "rulebook"
urlpatterns = [
    path("", reading.book, name="book"),
    path("<int:pk>/", reading.rule, name="rule"),
    path("options/", reading.options, name="options"),
    path("clauses/<int:pk>/wording/", drafting.wording, name="wording"),
    path("slips/", slips.index, name="slips"),
    path("slips/new/", drafting.new, name="new_slip"),
    path("slips/<int:pk>/", slips.slip, name="slip"),
    path("slips/<int:pk>/pdf/", slips.pdf, name="pdf"),
    path("slips/<int:pk>/acknowledge/", slips.acknowledge, name="acknowledge"),
    path("slips/<int:pk>/circulate/", slips.circulate, name="circulate"),
    path("slips/<int:pk>/register/", register.register, name="register"),
    path("slips/<int:pk>/register/paper/", register.paper, name="paper"),
    path("slips/<int:pk>/register/sheet/", register.print_sheet, name="sheet"),
    path("slips/<int:pk>/attach/", drafting.attach, name="attach"),
    path("slips/<int:pk>/amend/", drafting.amend, name="amend"),
    path("slips/<int:pk>/redate/", drafting.redate, name="redate"),
    path("slips/<int:pk>/discard/", drafting.discard, name="discard"),
    path("slips/<int:pk>/choose/", drafting.choose, name="choose"),
    path("slips/<int:pk>/add/", drafting.text, name="add"),
    path("slips/<int:pk>/rules/<int:rule_pk>/", drafting.text, name="text"),
    path("slips/<int:pk>/rules/<int:rule_pk>/drop/", drafting.drop, name="drop"),
    path("circulars/new/", circulars.new, name="new_circular"),
    path("circulars/<int:pk>/", circulars.read, name="circular"),
    path("circulars/<int:pk>/pdf/", circulars.pdf, name="circular_pdf"),
    path("circulars/<int:pk>/void/", circulars.void, name="void_circular"),
    path("circulars/<int:pk>/register/", register.register, _OF_CIRCULAR, name="circular_register"),
    path("circulars/<int:pk>/register/paper/", register.paper, _OF_CIRCULAR, name="circular_paper"),
    path("circulars/<int:pk>/register/sheet/", register.print_sheet, _OF_CIRCULAR, name="circular_sheet"),
    path("acknowledgements/<int:pk>/void/", register.void, name="void_acknowledgement"),
]
