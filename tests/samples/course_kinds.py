from competency.refreshers.calendar.services import Series, make
from tests.competency.refreshers.kinds import add_kind
from tests.competency.steps import in_days


def _calendar(world):
    kind = add_kind(world, name=f"Block <u> working {world.institute.course_kinds.count()}")
    series = [Series(kind, in_days(20), days=5, seats=10, every_weeks=4)]
    return kind, make(actor=world.principal, institute=world.institute, series=series, until=in_days(60))


def arguments(world, named):
    from tests.security.records import Common

    kind, calendar = _calendar(world)
    return {
        "/course-kinds/": Common(kind),
        "/course-calendars/": Common(calendar),
        "/refreshers/institutes/": Common(world.institute),
    }
