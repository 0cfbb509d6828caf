"""Builds the made-up corridor through the real services, with dates relative to today."""

from competency.reminders.tasks import remind
from competency.roster import tasks
from core.audit import ledger
from core.staff.models import Policy
from core.staff.roles import Role
from dfcc_training.demo import (
    applications,
    arrivals,
    assessments,
    assurances,
    cases,
    circulars,
    course_marks,
    courses,
    gradings,
    imports,
    leave,
    medicals,
    monthly_statements,
    orders,
    people,
    places,
    plans,
    practice,
    qualifications,
    questions,
    quizzes,
    reliefs,
    reserves,
    results,
    rosters,
    sign_ons,
    slips,
    stories,
    visits,
)


@ledger.writing()
def build(staff: int) -> None:
    """One transaction, so that an interrupted build leaves nothing that looks like real records."""
    ledger.save(Policy(id=1, is_demo=True), "demo.built", ledger.System.COMMAND_LINE)
    cast = people.gather(places.lay_out(), staff)
    officers = cast.officers
    imports.prepare(officers[Role.ADMIN])
    medicals.prepare(ti=officers[Role.TI], leave_alone=[cast.sm, cast.mts, *cast.case_sms, *cast.case_mts])
    rosters.fill()
    reliefs.prepare(ti=officers[Role.TI], reliever=cast.mts)
    reserves.prepare()
    quizzes.prepare(instructor=officers[Role.INSTRUCTOR], ti=officers[Role.TI])
    questions.write(officers[Role.INSTRUCTOR])
    cases.prepare(
        ti=officers[Role.TI],
        snt=officers[Role.SNT],
        safety=officers[Role.SAFETY],
        area=officers[Role.AREA],
        sms=cast.case_sms,
        mts=cast.case_mts,
        sit=quizzes.sit,
    )
    results.prepare(instructor=officers[Role.INSTRUCTOR], principal=officers[Role.PRINCIPAL])
    assurances.prepare(ti=officers[Role.TI], leave_alone=[cast.sm, cast.mts])
    sign_ons.prepare(to_suspend=cast.to_suspend, awaited=cast.mts, lapsing=cast.sm, ti=officers[Role.TI])
    stories.lapse(cast.sm, officers[Role.PRINCIPAL])
    stories.suspension(cast.to_suspend, officers[Role.TI])
    courses.prepare(
        instructor=officers[Role.INSTRUCTOR],
        principal=officers[Role.PRINCIPAL],
        leave_alone=[cast.sm, cast.mts, *cast.case_sms, *cast.case_mts],
    )
    qualifications.prepare(
        safety=officers[Role.SAFETY], leave_alone=[cast.sm, cast.to_suspend, *cast.case_sms]
    )
    leave.prepare(
        ti=officers[Role.TI], leave_alone=[cast.sm, cast.mts, cast.to_suspend, *cast.case_sms, *cast.case_mts]
    )
    arrivals.prepare(
        instructor=officers[Role.INSTRUCTOR], leave_alone=[cast.sm, cast.to_suspend, *cast.case_sms]
    )
    practice.prepare(cast.sm, cast.mts)
    slips.prepare(instructor=officers[Role.INSTRUCTOR], yet_to_read=cast.sm)
    imports.load_paper(officers[Role.INSTRUCTOR])
    imports.load_book(officers[Role.INSTRUCTOR])
    applications.prepare(keeper=officers[Role.KEEPER], leave_alone=[cast.sm, cast.mts, cast.to_suspend])
    orders.prepare(
        admin=officers[Role.ADMIN], ti=officers[Role.TI], leave_alone=[cast.sm, cast.mts, cast.to_suspend]
    )
    gradings.prepare(cast)
    visits.prepare(cast)
    assessments.prepare(cast)
    plans.prepare(cast)
    course_marks.prepare(
        instructor=officers[Role.INSTRUCTOR],
        principal=officers[Role.PRINCIPAL],
        leave_alone=[cast.sm, cast.to_suspend],
    )
    circulars.prepare(cast)
    monthly_statements.prepare(cast)
    tasks.sweep()
    remind()
