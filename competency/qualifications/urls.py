from django.urls import path

from competency.qualifications.views import holders, kinds

app_name = "qualifications"
urlpatterns = [
    path("kinds/new/", kinds.define, name="define"),
    path("kinds/<int:pk>/", kinds.show, name="kind"),
    path("kinds/<int:pk>/correct/", kinds.correct, name="correct"),
    path("kinds/<int:pk>/units/<int:unit_id>/needs/", kinds.add_needs, name="add_needs"),
    path("kinds/<int:pk>/units/<int:unit_id>/end/", kinds.end_needs, name="end_needs"),
    path("kinds/<int:pk>/record/", holders.record_many, name="record_many"),
    path("people/<int:pk>/", holders.of_person, name="person"),
    path("people/<int:pk>/record/", holders.record_one, name="record"),
    path("<int:pk>/void/", holders.void, name="void"),
]
