from django.urls import path

from core.staff.first_passwords.views import first_codes
from core.staff.orders.urls import urlpatterns as order_pages
from core.staff.views import accounts, appointments, people, places, policy, resets, second_factors, tokens

app_name = "staff"
urlpatterns = [
    path("sign-in/", accounts.sign_in, name="sign_in"),
    path("sign-in/code/", second_factors.second_step, name="second_step"),
    path("second-factor/", second_factors.index, name="second_factor"),
    path("second-factor/new-phone/", second_factors.new_phone, name="new_phone"),
    path("second-factor/recovery-codes/", second_factors.recovery_codes, name="recovery_codes"),
    path("sign-out/", accounts.sign_out, name="sign_out"),
    path("language/", accounts.language, name="language"),
    path("shown/<str:key>/", accounts.shown, name="shown"),
    path("password/", accounts.change_password, name="change_password"),
    path("password/code/", accounts.use_code, name="use_code"),
    path("first-administrator/<str:key>/", accounts.first_administrator, name="first_administrator"),
    path("people/suggest/", people.suggest, name="suggest"),
    path("manage/people/", people.index, name="people"),
    path("manage/people/add/", people.add, name="add_person"),
    path("manage/people/<int:pk>/", people.change, name="change_person"),
    *order_pages,
    path("manage/people/<int:pk>/code/", people.password_code, name="password_code"),
    path("manage/first-passwords/", first_codes, name="first_codes"),
    path("manage/officers/add/<slug:role>/", appointments.add_officer, name="add_officer"),
    path("manage/people/<int:pk>/reset/", resets.ask, name="ask_reset"),
    path("manage/resets/<int:pk>/", resets.decide, name="decide_reset"),
    path("manage/places/", places.index, name="places"),
    path("manage/places/add/<slug:kind>/", places.add, name="add_place"),
    path("manage/places/<int:pk>/", places.change, name="change_place"),
    path("manage/appointments/", appointments.index, name="appointments"),
    path("manage/appointments/add/", appointments.add, name="appoint"),
    path("manage/appointments/<int:pk>/end/", appointments.end, name="end_appointment"),
    path("tokens/", tokens.index, name="tokens"),
    path("tokens/add/", tokens.add, name="add_token"),
    path("tokens/<int:pk>/revoke/", tokens.revoke, name="revoke_token"),
    path("manage/settings/", policy.change, name="settings"),
]
