"""One record of each kind in one unit, and which of them each address names."""

import pytest

from competency.assurances.services.signing import record_paper, shorten_learning
from competency.certificates.services import withdrawing
from competency.refreshers.bookings.services import nominate_all
from competency.requirements.services import set_mode
from competency.roster.models import Breach, RefusedDuty
from competency.roster.sign_on.services import sign_on
from core import uploads
from core.audit import services as audit
from core.audit.models import Entry
from core.dates import today
from core.errors import Refusal
from core.imports import importing
from core.imports.importer import Source
from core.imports.jobs.queueing import queue_import
from core.imports.services import run_import
from core.notices.models import Notice
from core.staff.models import ApiToken
from core.staff.services import resets
from core.staff.tokens import create_token
from quizzes.attempts.blueprints.services import assign
from quizzes.attempts.models import Assignment, Quiz
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.services import Draft, add_questions, approve
from quizzes.practice.services import open_round
from quizzes.rulebook.models import Clause
from quizzes.rulebook.shipped import load_books
from quizzes.scenarios.registry import everything
from tests import samples
from tests.competency.assurances.signing_steps import publish_rules
from tests.competency.extensions.steps import open_case
from tests.competency.medicals.steps import recorded
from tests.competency.qualifications.steps import first_aid, holds, needed
from tests.competency.refreshers.kinds import add_kind, make_calendar
from tests.competency.refreshers.steps import add_course
from tests.competency.roster.steps import roster
from tests.competency.steps import certify, in_days, issue, suspend
from tests.core.imports.test_stations import GOOD
from tests.quizzes.bank.steps import PNG
from tests.quizzes.printed_papers.steps import print_for
from tests.quizzes.regrading.steps import Exam
from tests.quizzes.rulebook.steps import draft
from tests.samples import Common
from tests.world import PASSWORD, SERVER, signer

# In every name that was typed. No page may hold it unescaped.
MARKUP = "<u>"
# In the names of the unit's staff and the numbers of their certificates. No stranger may be shown it.
SECRET = "Sealed"


class Records:
    def __init__(self, world):
        world.name = f"Jaipur {MARKUP}"
        world.sm = world.person(name=f"{SECRET} {MARKUP} Singh")
        self.world = world
        # An argument is found by the part of the pattern before it. The longest match counts.
        self.arguments = self._staff() | self._competency() | self._roster() | self._quizzes() | self._files()
        for arguments in samples.each("arguments"):
            self.arguments |= arguments(world, self.arguments)

    def address(self, route):
        """The address, and whether it names a private record."""
        first, *rest = route.pattern.split("*")
        address, before, private = first, first, False
        for part in rest:
            known = [end for end in self.arguments if before.endswith(end)]
            assert known, f"Say in {__name__} which record follows {before}"
            argument = self.arguments[max(known, key=len)]
            private |= not isinstance(argument, Common)
            value = argument.value if isinstance(argument, Common) else argument
            address += f"{getattr(value, 'pk', value)}{part}"
            before += f"*{part}"
        return address, private

    def fields(self, route):
        """What a form or a request might ask for, all of it about this unit."""
        world, named = self.world, self.arguments
        person = world.sm.pk if route.is_api else world.sm.employee_id
        days = dict.fromkeys(("day", "first_day", "examined_on", "week"), str(in_days(3)))
        words = dict.fromkeys(("reason", "remark", "circumstances"), "Because")
        return {
            **days,
            **words,
            **{"person": person, "people": [world.sm.pk], "employee_id": world.sm.employee_id},
            **{"station": world.station.pk, "place": world.station.pk, "code": "M", "shift": "M"},
            **{"duty": named["/duties/"].pk, "certificate": named["/certificates/"].pk},
            **{"course": named["/courses/"].value.pk, "quiz": named["/quizzes/"].value.pk},
            **{"last_day": str(in_days(9)), "time": "09:00", "password": PASSWORD},
        }

    def _staff(self):
        world = self.world
        create_token(actor=SERVER, person=world.sm, name=f"{SECRET} {MARKUP}")
        reset = resets.ask(actor=world.admin, person=world.ti, reason=f"{SECRET} {MARKUP}")
        return {
            **dict.fromkeys(("/resets/", "/account-resets/"), reset),
            **dict.fromkeys(("/people/", "/cells/"), world.sm),
            **dict.fromkeys(("/places/", "/stations/"), world.station),
            "/places/add/": Common("station"),
            "/officers/add/": Common("ti"),
            "/appointments/": world.ti.appointments.get(),
            "/tokens/": ApiToken.objects.get(),
            "/first-administrator/": "a-wrong-key",
            "/shown/": "a-wrong-key",
        }

    def _competency(self):
        world = self.world
        certificate = certify(world, world.sm, last_day=in_days(30), number=f"{SECRET}/{MARKUP}")
        revoked = certify(world, world.person(name=f"{SECRET} {MARKUP} Rao"))
        withdrawing.revoke(signer=signer(world.principal), certificate=revoked, reason=MARKUP)
        course = add_course(world)
        terms = {"unit": world.unit, "kind": "medical", "mode": "off", "from_day": in_days(5)}
        return {
            **self._assurances(),
            "/units/": world.unit,
            "/medicals/": recorded(world, world.sm, scan=uploads.store(PNG, uploads.SCANS)),
            "/modes/": Common("medical"),
            "/mode-changes/": set_mode(signer=signer(world.safety), **terms),
            **self._qualifications(),
            "/certificates/": certificate,
            "/batches/": issue(world, world.person(name=f"{SECRET} Das")).signature_id,
            **dict.fromkeys(("/check/", "/checks/"), "a-wrong-token"),
            **dict.fromkeys(("/voids/", "/void-requests/"), self._void_request()),
            "/extensions/new/": certificate,
            **dict.fromkeys(("/extensions/", "/extension-cases/"), open_case(world, certificate=certificate)),
            **dict.fromkeys(("/refreshers/", "/courses/"), Common(course)),
            "/course-kinds/": Common(kind := add_kind(world, name=f"Block {MARKUP} working")),
            "/course-calendars/": Common(make_calendar(world, kind)),
            "/refreshers/institutes/": Common(world.institute),
            "/bookings/": nominate_all(actor=world.ti, pairs=[(course, world.sm)])[0],
            "/forecast/": Common(today().year),
            "/forecast/*/": Common(today().month),
        }

    def _qualifications(self):
        world = self.world
        kind = needed(world, first_aid(world, name=f"First aid {MARKUP}"))
        return {
            **dict.fromkeys(("/qualifications/kinds/", "/qualification-kinds/"), Common(kind)),
            "/qualification-needs/": kind.needs.get(),
            "/qualifications/": holds(world, world.sm, kind),
        }

    def _assurances(self):
        world = self.world
        terms = {"signer": signer(world.ti), "station": world.station}
        short = shorten_learning(**terms, person=world.sm, reason=f"{SECRET} {MARKUP}")
        edition = publish_rules(world, days=-9, number=MARKUP, summary=MARKUP)
        [assurance] = record_paper(**terms, people=[world.sm], signed_on=in_days(-1))
        return {"/working-rules/": edition, "/assurances/": assurance, "/short-learnings/": short}

    def _void_request(self):
        """Voiding a short certificate brings back the longer one before it, so it waits for Safety."""
        world = self.world
        person = world.person(name=f"{SECRET} {MARKUP} Jain")
        certify(world, person)
        short = issue(world, person, last_day=in_days(5))
        return withdrawing.void(signer=signer(world.principal), certificate=short, reason=MARKUP)

    def _roster(self):
        world = self.world
        working = world.person(name=f"{SECRET} {MARKUP} Nair")
        certify(world, working)
        signed_on = sign_on(actor=working, duty=roster(world, working, days=0))
        suspension = suspend(world.ti, working)
        with pytest.raises(Refusal):
            roster(world, working, days=2)
        return {
            "/duties/": roster(world, world.sm),
            "/shifts/": "M",
            "/sign-ons/": signed_on,
            "/suspensions/": suspension,
            "/breaches/": Breach.objects.get(),
            "/refused-duties/": RefusedDuty.objects.get(),
        }

    def _quizzes(self):
        world = self.world
        load_books()
        exam, clause = Exam(world), Clause.objects.filter(version__rule__reference="SR 93(1)/1").first()
        attempt = exam.sit(world.sm, "red red red")
        Quiz.objects.update(title=f"Signals {MARKUP}")
        exam.quiz.refresh_from_db()
        assign(actor=world.ti, quiz=exam.quiz, people=[world.sm])
        printed = print_for(world, exam.quiz, world.person(name=f"{SECRET} {MARKUP} Bose"))
        picture = uploads.store(PNG, uploads.PICTURES)
        content = Content(
            "single", Words(MARKUP, picture=picture), (Words(MARKUP), Words("b")), Key(right=(0,))
        )
        [question] = add_questions(actor=world.instructor, drafts=[Draft(content, clause=clause)])
        approve(actor=world.principal, versions=[question])
        return {
            "/rules/": Common(clause.version.rule_id),
            "/clauses/": Common(clause),
            "/slips/": draft(world, "add", "GR 999"),
            "/questions/": question.question_id,
            "/questions/rules/": Common(clause.version),
            **dict.fromkeys(("/regrade/", "/question-statistics/", "/analysis/questions/"), question),
            "/questions/new/": Common("single"),
            "/question-exports/": Common("csv"),
            **dict.fromkeys(("/pictures/", "/question-pictures/"), picture),
            "/scenarios/": Common(everything()[0].code),
            **dict.fromkeys(("/quizzes/", "/blueprints/"), Common(exam.quiz)),
            **dict.fromkeys(("/assignments/", "/quiz-assignments/"), Assignment.objects.get()),
            **dict.fromkeys(("/attempts/", "/supervised-attempts/"), attempt),
            "/sittings/": printed.sitting,
            **dict.fromkeys(("/printed/", "/printed-papers/"), printed),
            "/regrades/": exam.regrade(),
            **dict.fromkeys(("/practice/questions/", "/turns/"), open_round(actor=world.sm).turns.first()),
        }

    def _files(self):
        world = self.world
        asked = {"actor": world.admin, "importer": importing.STATIONS}
        source = Source(GOOD.encode(), f"{MARKUP}.csv")
        return {
            **dict.fromkeys(("/jobs/", "/import-jobs/"), queue_import(**asked, source=source, dry_run=True)),
            "/imports/": Common(importing.STATIONS.name),
            # A run names no staff, and those who oversee any unit see every one.
            "/api/v1/imports/": Common(run_import(**asked, source=source).run),
            **dict.fromkeys(("/imports/*/", "/roster/check/"), "a-wrong-key"),
            "/notices/": Notice.objects.filter(recipient=world.sm).first(),
            "/entries/": Entry.objects.filter(about_id=world.sm.pk).first(),
            "/verifications/": Common(audit.ask()),
        }
