"""Where released Python names have gone, so that a program written against a release keeps working.

Nothing in the project imports an old path. A name is looked for in `NAMES`, then in each module in turn.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

MODULES: dict[str, tuple[str, ...]] = {
    "competency.certificates.cover": ("competency.retired",),
    "competency.certificates.importing.weighing": ("competency.certificates.importing.person_check",),
    "competency.certificates.reliance": ("competency.certificates.notices",),
    "competency.certificates.rules.cover": ("competency.retired",),
    "competency.certificates.services.telling": ("competency.certificates.notices",),
    "competency.certificates.signals": ("competency.requirements.signals",),
    "competency.certificates.timeline": ("competency.retired",),
    "competency.certificates.views.register": ("competency.certificates.views.issuing",),
    "competency.extensions.telling": ("competency.extensions.notices",),
    "competency.reminders.queries": ("competency.reminders.endings",),
    "competency.refreshers.api": ("competency.refreshers.courses.api", "competency.refreshers.bookings.api"),
    "competency.refreshers.extension_bar": ("competency.refreshers.results.extension_bar",),
    "competency.refreshers.forms": (
        "competency.refreshers.courses.forms",
        "competency.refreshers.bookings.forms",
        "competency.refreshers.results.forms",
    ),
    "competency.refreshers.permissions": (
        "competency.refreshers.courses.permissions",
        "competency.refreshers.bookings.permissions",
        "competency.refreshers.results.permissions",
    ),
    "competency.refreshers.queries": (
        "competency.refreshers.bookings.queries",
        "competency.refreshers.results.queries",
        "competency.refreshers.course_page.queries",
    ),
    "competency.refreshers.receivers": (
        "competency.refreshers.bookings.receivers",
        "competency.refreshers.results.receivers",
    ),
    "competency.refreshers.reliance": ("competency.refreshers.results.reliance",),
    "competency.refreshers.rostered": ("competency.refreshers.bookings.rostered",),
    "competency.refreshers.serializers": (
        "competency.refreshers.courses.serializers",
        "competency.refreshers.bookings.serializers",
        "competency.refreshers.results.serializers",
    ),
    "competency.refreshers.services": ("competency.refreshers.bookings.services",),
    "competency.refreshers.services.courses": ("competency.refreshers.courses.services",),
    "competency.refreshers.services.nominating": ("competency.refreshers.bookings.services",),
    "competency.refreshers.services.results": ("competency.refreshers.results.services",),
    "competency.refreshers.services.seating": ("competency.refreshers.seating",),
    "competency.refreshers.views": (),
    "competency.refreshers.views.bookings": (
        "competency.refreshers.bookings.views",
        "competency.refreshers.results.views",
    ),
    "competency.refreshers.views.courses": (
        "competency.refreshers.courses.views",
        "competency.refreshers.calendar.views",
        "competency.refreshers.course_page.views",
    ),
    "competency.roster.api.duties": (
        "competency.roster.duties.serializers",
        "competency.roster.duties.api",
        "competency.roster.relief.serializers",
        "competency.roster.stations.filters",
    ),
    "competency.roster.api.eligibility": ("competency.roster.eligibility.api",),
    "competency.roster.api.filling": (
        "competency.roster.rotation.api",
        "competency.roster.swaps.api",
        "competency.roster.grid.api",
        "competency.roster.duties.serializers",
    ),
    "competency.roster.api.setting_up": ("competency.roster.station_setup.api",),
    "competency.roster.api.sign_ons": ("competency.roster.sign_on.api", "competency.roster.breaches.api"),
    "competency.roster.cautions": ("competency.roster.cautions.queries",),
    "competency.roster.cautions.finding": ("competency.roster.cautions.queries",),
    "competency.roster.cautions.rules": ("competency.retired",),
    "competency.roster.cells": ("competency.roster.grid.cells",),
    "competency.roster.change_permissions": ("competency.roster.duties.permissions",),
    "competency.roster.covered": ("competency.roster.eligibility.validity",),
    "competency.roster.forms": (),
    "competency.roster.forms.duties": ("competency.roster.stations.forms", "competency.roster.duties.forms"),
    "competency.roster.forms.filling": (
        "competency.roster.rotation.forms",
        "competency.roster.swaps.forms",
        "competency.roster.grid.forms",
        "competency.roster.stations.forms",
    ),
    "competency.roster.forms.setting_up": ("competency.roster.station_setup.forms",),
    "competency.roster.grid": ("competency.roster.grid.queries",),
    "competency.roster.grid_duties": ("competency.roster.eligibility.duty_rows",),
    "competency.roster.holding": ("competency.roster.posts.holders",),
    "competency.roster.manning": ("competency.roster.posts.rules",),
    "competency.roster.notices": (
        "competency.roster.breaches.notices",
        "competency.roster.stops.notices",
        "competency.roster.training.notices",
        "competency.roster.sweep.notices",
        "competency.roster.sign_on.notices",
    ),
    "competency.roster.permissions": ("competency.roster.stations.permissions",),
    "competency.roster.posts": ("competency.roster.posts.queries",),
    "competency.roster.printing": ("competency.roster.grid.print_size",),
    "competency.roster.queries": (
        "competency.roster.eligibility.queries",
        "competency.roster.stations.queries",
    ),
    "competency.roster.receivers": (
        "competency.roster.training.receivers",
        "competency.roster.stops.receivers",
    ),
    "competency.roster.relief.finding": ("competency.roster.relief.queries",),
    "competency.roster.rotation": ("competency.roster.rotation.rules",),
    "competency.roster.services": (),
    "competency.roster.services.assigning": ("competency.roster.duties.services",),
    "competency.roster.services.blocking": ("competency.roster.stops.services",),
    "competency.roster.services.cells": ("competency.roster.grid.services",),
    "competency.roster.services.copying": ("competency.roster.rotation.week_copy",),
    "competency.roster.services.diary": ("competency.roster.stops.diary",),
    "competency.roster.services.filling": ("competency.roster.duties.batch",),
    "competency.roster.services.retiming": ("competency.roster.station_setup.new_hours",),
    "competency.roster.services.rotating": ("competency.roster.rotation.services",),
    "competency.roster.services.setting_up": ("competency.roster.station_setup.services",),
    "competency.roster.services.states": ("competency.roster.stops.states",),
    "competency.roster.services.swapping": ("competency.roster.swaps.services",),
    "competency.roster.services.sweeping": ("competency.roster.sweep.services",),
    "competency.roster.services.telling": (
        "competency.roster.stops.notices",
        "competency.roster.sweep.notices",
    ),
    "competency.roster.services.training": ("competency.roster.training.services",),
    "competency.roster.services.vetting": ("competency.roster.duties.checks",),
    "competency.roster.services.wanted": ("competency.roster.duties.wanted",),
    "competency.roster.shifts": ("competency.roster.stations.queries",),
    "competency.roster.views": (),
    "competency.roster.views.duties": (
        "competency.roster.duties.views",
        "competency.roster.stations.views",
        "competency.roster.duty_page.views",
    ),
    "competency.roster.views.editing": ("competency.roster.grid.views", "competency.roster.swaps.views"),
    "competency.roster.views.filling": ("competency.roster.rotation.views",),
    "competency.roster.views.setting_up": ("competency.roster.station_setup.views",),
    "competency.roster.views.stations": (
        "competency.roster.grid.views",
        "competency.roster.stations.views",
        "competency.roster.duties.views",
        "competency.roster.eligibility.views",
    ),
    "competency.roster.weeks": ("competency.roster.rules",),
    "competency.roster.working": (),
    "competency.roster.working.calendar": ("competency.roster.duties.calendar",),
    "competency.roster.working.cover": ("competency.roster.breaches.queries",),
    "competency.roster.working.forms": (
        "competency.roster.sign_on.forms",
        "competency.roster.breaches.forms",
    ),
    "competency.roster.working.permissions": ("competency.roster.sign_on.permissions",),
    "competency.roster.working.queries": (
        "competency.roster.sign_on.queries",
        "competency.roster.breaches.services",
    ),
    "competency.roster.working.rules": (
        "competency.roster.sign_on.rules",
        "competency.retired",
        "competency.roster.breaches.rules",
        "competency.requirements.rules",
    ),
    "competency.roster.working.services": ("competency.roster.sign_on.services",),
    "competency.roster.working.telling": (
        "competency.roster.breaches.notices",
        "competency.roster.sign_on.notices",
    ),
    "competency.roster.working.views": (
        "competency.roster.sign_on.views",
        "competency.roster.breaches.views",
        "competency.roster.duties.views",
    ),
    "competency.roster.working.watching": ("competency.roster.breaches.services",),
    "core.notices.mail": (),
    "core.notices.mail.letters": ("core.notices.delivery.transport", "core.notices.delivery.mail"),
    "core.notices.mail.outbox": ("core.notices.delivery.outbox",),
    "core.notices.mail.rules": ("core.notices.delivery.rules",),
    "core.notices.mail.sending": ("core.notices.delivery.sending",),
    "core.staff.models.person": ("core.staff.models.reach",),
    "dfcc_training": ("dfcc_training.celery",),
    "dfcc_training.portal.fitness": ("competency.retired",),
    "dfcc_training.portal.inquiry.records": ("core.audit.copies",),
    "dfcc_training.portal.ledger.telling": ("dfcc_training.portal.ledger.notices",),
    "dfcc_training.portal.panels": ("dfcc_training.portal.home.panels",),
    "dfcc_training.portal.picture": ("dfcc_training.portal.home.picture",),
    "dfcc_training.portal.vacancies": ("dfcc_training.portal.home.vacancies",),
    "dfcc_training.portal.views.home": ("dfcc_training.portal.home.views",),
    "dfcc_training.portal.views.person": ("dfcc_training.portal.person.views",),
    "quizzes.attempts.api": ("quizzes.attempts.exams.api", "quizzes.attempts.sittings.api"),
    "quizzes.attempts.blueprints.assigning": (
        "quizzes.attempts.blueprints.services",
        "quizzes.attempts.blueprints.permissions",
    ),
    "quizzes.attempts.blueprints.notices": ("quizzes.attempts.blueprints.receivers",),
    "quizzes.attempts.blueprints.progress": (
        "quizzes.attempts.blueprints.queries",
        "quizzes.attempts.exams.queries",
    ),
    "quizzes.attempts.blueprints.shelves": ("quizzes.attempts.exams.queries",),
    "quizzes.attempts.drawing": ("quizzes.attempts.papers.draw",),
    "quizzes.attempts.evidence": ("quizzes.attempts.results.evidence",),
    "quizzes.attempts.forms": ("quizzes.attempts.answers.forms", "quizzes.attempts.exams.forms"),
    "quizzes.attempts.guessing": ("quizzes.attempts.sittings.start_codes",),
    "quizzes.attempts.notices": (
        "quizzes.attempts.late_answers.notices",
        "quizzes.attempts.printed_papers.notices",
    ),
    "quizzes.attempts.permissions": (
        "quizzes.attempts.papers.permissions",
        "quizzes.attempts.sittings.permissions",
        "quizzes.attempts.blueprints.permissions",
        "quizzes.attempts.exams.permissions",
        "quizzes.attempts.sittings.start_codes",
        "quizzes.attempts.results.permissions",
    ),
    "quizzes.attempts.picture_readers": ("quizzes.attempts.papers.permissions",),
    "quizzes.attempts.regrading.api": ("quizzes.attempts.regrading.serializers",),
    "quizzes.attempts.report": ("quizzes.attempts.results.report",),
    "quizzes.attempts.results_api": ("quizzes.attempts.results.serializers", "quizzes.attempts.results.api"),
    "quizzes.attempts.rules": ("quizzes.attempts.models.rules",),
    "quizzes.attempts.scoring": ("quizzes.attempts.results.scores",),
    "quizzes.attempts.serializers": (
        "quizzes.attempts.papers.serializers",
        "quizzes.attempts.answers.serializers",
        "quizzes.attempts.sittings.serializers",
        "quizzes.attempts.results.serializers",
        "quizzes.attempts.exams.serializers",
    ),
    "quizzes.attempts.services": (),
    "quizzes.attempts.services.added_time": ("quizzes.attempts.sittings.services",),
    "quizzes.attempts.services.answering": ("quizzes.attempts.answers.services",),
    "quizzes.attempts.services.finishing": (
        "quizzes.attempts.results.services",
        "quizzes.attempts.exams.services",
    ),
    "quizzes.attempts.services.late": ("quizzes.attempts.late_answers.services",),
    "quizzes.attempts.services.overtaken": (
        "quizzes.attempts.printed_papers.slips",
        "quizzes.attempts.printed_papers.receivers",
    ),
    "quizzes.attempts.services.printed": ("quizzes.attempts.printed_papers.services",),
    "quizzes.attempts.services.sittings": (
        "quizzes.attempts.sittings.queries",
        "quizzes.attempts.sittings.services",
        "quizzes.attempts.sittings.start_codes",
    ),
    "quizzes.attempts.services.starting": ("quizzes.attempts.exams.services", "quizzes.attempts.papers.draw"),
    "quizzes.attempts.shipped": ("quizzes.attempts.blueprints.shipped",),
    "quizzes.attempts.stock": ("quizzes.attempts.papers.question_pool",),
    "quizzes.attempts.supervising": (),
    "quizzes.attempts.supervising.api": (
        "quizzes.attempts.printed_papers.api",
        "quizzes.attempts.sittings.api",
    ),
    "quizzes.attempts.supervising.forms": (
        "quizzes.attempts.printed_papers.forms",
        "quizzes.attempts.sittings.forms",
        "quizzes.attempts.late_answers.forms",
    ),
    "quizzes.attempts.supervising.pen": (
        "quizzes.attempts.printed_papers.notation",
        "quizzes.bank.lettering",
    ),
    "quizzes.attempts.supervising.permissions": (
        "quizzes.attempts.sittings.permissions",
        "quizzes.attempts.printed_papers.permissions",
        "quizzes.attempts.models.rules",
    ),
    "quizzes.attempts.supervising.serializers": (
        "quizzes.attempts.printed_papers.serializers",
        "quizzes.attempts.sittings.serializers",
        "quizzes.attempts.late_answers.serializers",
    ),
    "quizzes.attempts.supervising.sheets": ("quizzes.attempts.printed_papers.sheets",),
    "quizzes.attempts.supervising.urls": ("quizzes.attempts.printed_papers.urls",),
    "quizzes.attempts.views": (),
    "quizzes.attempts.views.late": ("quizzes.attempts.late_answers.views",),
    "quizzes.attempts.views.papers": ("quizzes.attempts.exams.views",),
    "quizzes.attempts.views.printed": ("quizzes.attempts.printed_papers.views",),
    "quizzes.attempts.views.quizzes": ("quizzes.attempts.exams.views",),
    "quizzes.attempts.views.saving": ("quizzes.attempts.answers.views",),
    "quizzes.attempts.views.sittings": ("quizzes.attempts.sittings.views",),
    "quizzes.bank.content": ("quizzes.bank.question_types",),
    "quizzes.bank.formats.moodle": ("quizzes.bank.content", "quizzes.bank.question_types.files"),
    "quizzes.bank.formats.reading": ("quizzes.bank.question_types.files",),
    "quizzes.bank.formats.wording": ("quizzes.bank.wording",),
    "quizzes.bank.marking": ("quizzes.bank.question_types.typed",),
    "quizzes.bank.rekeying": ("quizzes.bank.content",),
}
NAMES: dict[str, str] = {
    "competency.certificates.forms:RegisterFilters": "dfcc_training.portal.staff_list.forms:StaffFilters",
    "competency.certificates.importing.weighing:Scales": (
        "competency.certificates.importing.person_check:FileCheck"
    ),
    "competency.certificates.importing.weighing:Weighing": (
        "competency.certificates.importing.person_check:PersonCheck"
    ),
    "competency.certificates.permissions:to_correct": "competency.certificates.permissions:check_correct",
    "competency.certificates.permissions:to_decide_void": (
        "competency.certificates.permissions:check_decide_void"
    ),
    "competency.certificates.permissions:to_record_paper": (
        "competency.certificates.permissions:check_record_paper"
    ),
    "competency.certificates.permissions:to_reinstate": "competency.certificates.permissions:check_reinstate",
    "competency.certificates.permissions:to_revoke": "competency.certificates.permissions:check_revoke",
    "competency.certificates.permissions:to_suspend": "competency.certificates.permissions:check_suspend",
    "competency.certificates.permissions:to_void": "competency.certificates.permissions:check_void",
    "competency.extensions.permissions:to_open": "competency.extensions.permissions:check_open",
    "competency.extensions.permissions:to_take": "competency.extensions.permissions:check_take",
    "competency.refreshers.permissions:to_change": "competency.refreshers.courses.permissions:check_change",
    "competency.refreshers.permissions:to_correct": "competency.refreshers.results.permissions:check_correct",
    "competency.refreshers.permissions:to_enter_results": (
        "competency.refreshers.results.permissions:check_enter_results"
    ),
    "competency.refreshers.permissions:to_withdraw": (
        "competency.refreshers.bookings.permissions:check_withdraw"
    ),
    "competency.refreshers.planning.forms:DueFilters": "competency.refreshers.planning.forms:ForecastFilters",
    "competency.refreshers.planning.scope:READERS": "competency.refreshers.planning.scope:FORECAST_READERS",
    "competency.refreshers.receivers:bar_after_failure": (
        "competency.refreshers.results.extension_bar:check_not_failed"
    ),
    "competency.refreshers.rules:Outcome": "competency.refreshers.rules:CourseResult",
    "competency.roster.change_permissions:to_alter": "competency.roster.duties.permissions:check_alter",
    "competency.roster.change_permissions:to_cancel": "competency.roster.duties.permissions:check_cancel",
    "competency.roster.change_permissions:to_swap": "competency.roster.duties.permissions:check_swap",
    "competency.roster.models.duty:READERS": "competency.roster.models.duty:ROSTER_READERS",
    "competency.roster.models:READERS": "competency.roster.models.duty:ROSTER_READERS",
    "competency.roster.permissions:to_change": "competency.roster.stations.permissions:check_change",
    "competency.roster.permissions:to_roster": "competency.roster.stations.permissions:check_keeper",
    "competency.roster.relief.openings:to_give": "competency.roster.relief.openings:check_give",
    "competency.roster.services.vetting:vet": "competency.roster.duties.checks:check_wanted",
    "competency.roster.services.wanted:Outcome": "competency.roster.duties.wanted:Assignment",
    "competency.roster.working.permissions:to_act_for": "competency.roster.sign_on.permissions:check_act_for",
    "competency.roster.working.permissions:to_enter_afterwards": (
        "competency.roster.sign_on.permissions:check_enter_afterwards"
    ),
    "competency.roster.working.permissions:to_hand_over": (
        "competency.roster.sign_on.permissions:check_hand_over"
    ),
    "competency.roster.working.permissions:to_sign_on": "competency.roster.sign_on.permissions:check_sign_on",
    "core.audit.verification:Outcome": "core.audit.verification:AuditReport",
    "core.imports.services:Outcome": "core.imports.services:ImportResult",
    "core.staff.forms:TransferForm": "core.staff.orders.forms:TermsForm",
    "core.staff.views.people:transfer": "core.staff.orders.entry:for_person",
    "dfcc_training.portal.inquiry.permissions:to_ask_about": (
        "dfcc_training.portal.inquiry.permissions:check_ask_about"
    ),
    "dfcc_training.portal.inquiry.permissions:to_inquire": (
        "dfcc_training.portal.inquiry.permissions:check_inquire"
    ),
    "dfcc_training.portal.ledger.reading:READERS": "dfcc_training.portal.ledger.reading:LEDGER_READERS",
    "dfcc_training.portal.picture:READERS": "dfcc_training.portal.home.picture:PICTURE_READERS",
    "dfcc_training.portal.reports.catalogue.duties:Outcome": (
        "dfcc_training.portal.reports.catalogue.duties:StopEnding"
    ),
    "dfcc_training.portal.reports.catalogue:READERS": "dfcc_training.portal.reports.catalogue:REPORT_READERS",
    "quizzes.attempts.blueprints.assigning:check_take_back": (
        "quizzes.attempts.blueprints.permissions:check_take_back"
    ),
    "quizzes.attempts.services.answering:Outcome": "quizzes.attempts.answers.services:SaveStatus",
    "quizzes.attempts.services.late:waiting_for": "quizzes.attempts.sittings.queries:late_papers_for",
    "quizzes.attempts.stock:Stock": "quizzes.attempts.papers.question_pool:QuestionPool",
    "quizzes.attempts.stock:Stocked": "quizzes.attempts.papers.question_pool:PooledQuestion",
    "quizzes.attempts.views.results:page": "quizzes.attempts.results.views:result_page",
    "quizzes.bank.formats.moodle:choice": "quizzes.bank.question_types.single:from_weighted",
    "quizzes.bank.formats.moodle:matching": "quizzes.bank.question_types.matching:from_pairs",
    "quizzes.bank.formats.moodle:numeric": "quizzes.bank.question_types.numeric:from_weighted",
    "quizzes.bank.formats.moodle:short": "quizzes.bank.question_types.short:from_weighted",
    "quizzes.keys:READERS": "quizzes.keys:ROLES_THAT_SEE_KEYS",
    "quizzes.rulebook.views.slips:register": "quizzes.rulebook.views.register:register",
}
_OLD = {*MODULES, *(name.partition(":")[0] for name in NAMES)}
_OLD_PACKAGES = {module.rpartition(".")[0] for module in _OLD}


def _find(old: str, name: str) -> Any:
    if new := NAMES.get(f"{old}:{name}"):
        return resolve_name(new)
    if f"{old}.{name}" in _OLD:
        return import_module(f"{old}.{name}")
    if not name.startswith("_"):
        for module in map(import_module, MODULES.get(old, ())):
            if name in vars(module):
                return vars(module)[name]
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


class _Forwarder(Loader):
    """Loads the module as it is now, if there still is one, and lets it answer for the names that it lost."""

    def __init__(self, present: Any) -> None:
        self.present = present

    def exec_module(self, module: ModuleType) -> None:
        if self.present:
            self.present.exec_module(module)
        if module.__name__ in _OLD_PACKAGES:
            vars(module).setdefault("__path__", [])
        vars(module)["__getattr__"] = partial(_find, module.__name__)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.present, name)


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if name not in _OLD and name not in _OLD_PACKAGES:
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that holds only an earlier release's compiled files has no origin.
        if not (spec and spec.origin):
            spec = ModuleSpec(name, None)
        spec.loader = _Forwarder(spec.loader)
        return spec


def install() -> None:
    """Each floor's package calls this, so it holds whichever a program imports first."""
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())
