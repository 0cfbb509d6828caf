"""Loading a roster file. Each duty passes the same gate as one that is typed in."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Result
from competency.roster.importing.layout import COLUMNS_TO_LOAD, read_to_load
from competency.roster.importing.reading import FileDuty, Reader
from competency.roster.importing.writing import Writer
from competency.roster.models import Duty
from competency.roster.stations.permissions import WRITERS
from core.imports.importer import Importer, Plan, Report, Source, register
from core.staff.models import Actor, Person
from core.staff.models.reach import EVERYONE, Reach


def reach_of(actor: Actor) -> Reach:
    """Those whom the actor could put on a roster. Anyone else counts as unknown."""
    return Reach.to_find(actor) if isinstance(actor, Person) else EVERYONE


def plan(source: Source, actor: Actor) -> Plan:
    table = source.parsed(read_to_load)
    report = Report.of(table, [_("Name"), _("Station"), _("Date"), _("Duty"), _("Post")])
    found = [each for each in Reader(table, report, reach_of(actor)).duties() if _is_whole(each, report)]
    checked = assign_all(actor=actor, wanted=[read.wanted for read in found], dry_run=True)
    for read, outcome in zip(found, checked, strict=True):
        if outcome.refusal:
            report.refuse(read.row, read.error(outcome.refusal))
        elif outcome.duty:
            report.created += outcome.result == Result.MADE
            report.unchanged += outcome.result == Result.ALREADY_THERE
            _show(report, outcome.duty, read)
    writer = Writer(checked)
    return Plan(report, writer.finish, prepare=writer.prepare, is_outdated_by=writer.is_outdated_by)


def _is_whole(read: FileDuty, report: Report) -> bool:
    row, wanted = read.row, read.wanted
    if wanted.person.pk is None:
        message = _(
            "No one whom you can roster has the ID %(id)s. Check it, or have them put in the register."
        )
        report.refuse(row, row.error("employee_id", message % {"id": wanted.person.employee_id}))
    elif wanted.station.pk is None:
        report.refuse(row, row.error("station", _("The station is missing. Write its code.")))
    return None not in (wanted.person.pk, wanted.station.pk)


def _show(report: Report, duty: Duty, read: FileDuty) -> None:
    wanted = read.wanted
    report.show(
        wanted.person, wanted.station.code, duty.day, duty.hours or duty.get_kind_display(), duty.post
    )


ROSTER = register(
    Importer(
        name="roster",
        title=gettext_lazy("Roster"),
        help=gettext_lazy(
            "A row for each duty, or a grid with a row for each person and a column for each day. "
            "A duty without a valid certificate is refused."
        ),
        roles=WRITERS,
        columns=COLUMNS_TO_LOAD,
        parse=read_to_load,
        plan=plan,
        check_page="roster_check:upload",
        shares_answers=False,
    )
)
