from django.urls import URLPattern, URLResolver, include, path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from core.staff.access import ANYONE
from dfcc_training.health import healthz


class Schema(SpectacularAPIView):
    access = ANYONE


class Docs(SpectacularSwaggerSplitView):
    access = ANYONE


api: list[URLPattern | URLResolver] = [
    path("schema/", Schema.as_view(), name="schema"),
    path("docs/", Docs.as_view(url_name="api:schema"), name="docs"),
    path("", include("core.staff.api.urls")),
    path("", include("core.staff.first_passwords.api")),
    path("", include("dfcc_training.portal.setup.api")),
    path("", include("core.notices.api")),
    path("", include("core.imports.api")),
    path("", include("dfcc_training.portal.ledger.api")),
    path("", include("quizzes.rulebook.api")),
    path("", include("quizzes.bank.api")),
    path("", include("quizzes.bank.importing.api")),
    path("", include("quizzes.attempts.blueprints.api")),
    path("", include("quizzes.attempts.exams.api")),
    path("", include("quizzes.attempts.results.api")),
    path("", include("quizzes.attempts.regrading.api")),
    path("", include("quizzes.analysis.api")),
    path("", include("quizzes.attempts.sittings.api")),
    path("", include("quizzes.attempts.late_answers.api")),
    path("", include("quizzes.attempts.printed_papers.api")),
    path("", include("quizzes.scenarios.api")),
    path("", include("quizzes.practice.api")),
    path("", include("competency.requirements.api")),
    path("", include("competency.qualifications.api")),
    path("", include("competency.certificates.api")),
    path("", include("competency.medicals.api")),
    path("", include("competency.assurances.api")),
    path("", include("competency.refreshers.api")),
    path("", include("competency.extensions.api")),
    path("", include("competency.oversight.api")),
    path("", include("dfcc_training.portal.monthly_statement.api")),
    path("", include("competency.refreshers.planning.api")),
    path("", include("competency.roster.api")),
    path("", include("competency.roster.importing.api")),
    path("", include("dfcc_training.portal.reports.api")),
    path("", include("dfcc_training.portal.matrix.api")),
    path("", include("dfcc_training.portal.inquiry.api")),
    path("", include("dfcc_training.portal.search.api")),
    path("", include("dfcc_training.portal.person.api")),
]

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("", include("dfcc_training.portal.urls")),
    path("", include("core.staff.urls")),
    path("", include("dfcc_training.portal.offline.urls")),
    path("manage/setup/", include("dfcc_training.portal.setup.urls")),
    path("manage/messages/", include("core.notices.failures.urls")),
    path("demo/", include("dfcc_training.demo.urls")),
    path("ledger/", include("dfcc_training.portal.ledger.urls")),
    path("notices/", include("core.notices.urls")),
    path("imports/", include("core.imports.urls")),
    path("rules/", include("quizzes.rulebook.urls")),
    path("questions/export/", include("quizzes.bank.importing.urls")),
    path("questions/", include("quizzes.bank.urls")),
    path("quizzes/analysis/", include("quizzes.analysis.urls")),
    path("quizzes/scenarios/", include("quizzes.scenarios.urls")),
    path("quizzes/", include("quizzes.attempts.urls")),
    path("practice/", include("quizzes.practice.urls")),
    path("", include("competency.certificates.field_check.urls")),
    path("certificates/", include("dfcc_training.portal.staff_list.urls")),
    path("requirements/", include("competency.requirements.urls")),
    path("medicals/", include("competency.medicals.urls")),
    path("qualifications/", include("competency.qualifications.urls")),
    path("assurances/", include("competency.assurances.urls")),
    path("refreshers/", include("competency.refreshers.urls")),
    path("refreshers/", include("competency.refreshers.planning.urls")),
    path("extensions/", include("competency.extensions.urls")),
    path("registers/", include("competency.oversight.urls")),
    path("reports/monthly-statement/", include("dfcc_training.portal.monthly_statement.urls")),
    path("reports/", include("dfcc_training.portal.reports.urls")),
    path("matrix/", include("dfcc_training.portal.matrix.urls")),
    path("roster/check/", include("competency.roster.importing.urls")),
    path("roster/", include("competency.roster.urls")),
    path("inquiry/", include("dfcc_training.portal.inquiry.urls")),
    path("api/v1/", include((api, "api"))),
]
handler400 = "core.pages.errors.bad_request"
handler404 = "core.pages.errors.not_found"
handler500 = "core.pages.errors.server_error"
