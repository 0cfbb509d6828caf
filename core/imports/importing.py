"""Stations, with the sections, units and corridors that hold them."""

import re
from collections import Counter
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.imports.importer import Importer, Plan, Report, Source, register
from core.imports.loads import any_entry_of
from core.imports.lookups import aliases
from core.sheets import Column, Row
from core.sheets.cells import quoted
from core.staff.models import Actor, Place, Signature
from core.staff.roles import PlaceKind, Role
from core.staff.services.places import add_place, change_place
from core.staff.signing import Fact
from core.text import latin_digits, match_key

COLUMNS = (
    Column(
        "code",
        gettext_lazy("Station code"),
        aliases("Station Code, Stn Code, Code, Alpha Code, स्टेशन कोड, स्टेशन कूट, कोड"),
        required=True,
    ),
    Column(
        "name",
        gettext_lazy("Station name"),
        aliases(
            "Station Name, Stn Name, Name of Station, Name of the Station, Name, Station, Stn, "
            "स्टेशन का नाम, स्टेशन नाम, स्टेशन, नाम"
        ),
        required=True,
    ),
    Column(
        "section",
        PlaceKind.SECTION.label,
        aliases("Section, Section Name, TI Section, Sec, Secn, सेक्शन, खंड, खण्ड, अनुभाग"),
        required=True,
    ),
    Column(
        "unit",
        PlaceKind.UNIT.label,
        aliases("Unit, Unit Name, Field Unit, CGM Unit, यूनिट, इकाई"),
        required=True,
    ),
    Column(
        "corridor",
        PlaceKind.CORRIDOR.label,
        aliases("Corridor, Corridor Name, DFC, कॉरिडोर, कोरिडोर, कॉरीडोर, गलियारा"),
        required=True,
    ),
    Column(
        "name_hi",
        gettext_lazy("Hindi name"),
        aliases("Hindi Name, Name in Hindi, Name Hindi, Station Name Hindi, Hindi, हिन्दी नाम, हिंदी नाम"),
    ),
)
_ABOVE = (PlaceKind.CORRIDOR, PlaceKind.UNIT, PlaceKind.SECTION)
_LONGEST_NAME = 120


@dataclass(eq=False)
class _Node:
    """A place, stored or still to be added. `row` is where the file first names a new one."""

    place: Place
    parent: "_Node | None"
    row: int | None = None

    def answers_to(self, text: str) -> bool:
        return match_key(text) in map(match_key, (self.place.name, self.place.name_hi, self.place.code))

    @property
    def path(self) -> list["_Node"]:
        return [self, *(self.parent.path if self.parent else [])]


class _Planner:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.new: list[_Node] = []
        self.hindi_names: dict[_Node, str] = {}
        self.children: dict[_Node | None, list[_Node]] = {}
        self.stations: dict[str, _Node] = {}
        stored: dict[int | None, _Node] = {}
        for kind in (*_ABOVE, PlaceKind.STATION):
            for place in Place.objects.filter(kind=kind):
                stored[place.pk] = self._keep(_Node(place, stored.get(place.parent_id)))

    def read(self, row: Row) -> None:
        code, name, name_hi = _code(row), _name(row, "name"), row.text("name_hi") and _name(row, "name_hi")
        above = {kind.value: _name(row, kind.value) for kind in _ABOVE}
        if station := self.stations.get(code):
            self._compare(row, station, {"name": name, **dict(reversed(above.items()))}, name_hi)
            self.report.unchanged += 1
        else:
            self._add(row, Place(kind=PlaceKind.STATION, code=code, name=name, name_hi=name_hi), above)
            self.report.created += 1
        self.report.show(code, name, *reversed(above.values()), name_hi)

    def prepare(self, actor: Actor, signature: Signature | None) -> None:
        for node in (node for node in self.new if not node.place.pk):
            details = {name: getattr(node.place, name) for name in ("kind", "code", "name", "name_hi")}
            node.place = add_place(actor=actor, parent=node.parent.place if node.parent else None, **details)

    def apply(self, actor: Actor, signature: Signature | None) -> None:
        self.prepare(actor, signature)
        for node, name_hi in self.hindi_names.items():
            change_place(actor=actor, place=node.place, name_hi=name_hi)

    def _compare(self, row: Row, station: _Node, names: dict[str, str], name_hi: str) -> None:
        pairs = zip(station.path, names.items(), strict=True)
        differences = [
            (key, text, node.place.name) for node, (key, text) in pairs if not node.answers_to(text)
        ]
        known_hindi = self.hindi_names.get(station, station.place.name_hi)
        if name_hi and known_hindi and match_key(name_hi) != match_key(known_hindi):
            differences.append(("name_hi", name_hi, known_hindi))
        if differences:
            raise row.error(differences[0][0], _disagreement(station, *differences[0][1:]))
        if name_hi and not known_hindi:
            self.hindi_names[station] = name_hi
            message = _("%(code)s is given the Hindi name “%(value)s”.")
            self.report.notice(row, "name_hi", message % {"code": station.place.code, "value": name_hi})

    def _add(self, row: Row, station: Place, above: dict[str, str]) -> None:
        parent = None
        for kind, name in above.items():
            parent = self._child(parent, name) or self._plan(row, Place(kind=kind, name=name), parent)
        for other in self.children.get(parent, []):
            if match_key(other.place.name) == match_key(station.name):
                message = _(
                    "%(code)s in the same section already has this name. Check the code and the name."
                )
                raise row.error("name", message % {"code": other.place.code})
        self._plan(row, station, parent)

    def _child(self, parent: _Node | None, name: str) -> _Node | None:
        return next((node for node in self.children.get(parent, []) if node.answers_to(name)), None)

    def _plan(self, row: Row, place: Place, parent: _Node | None) -> _Node:
        self.new.append(self._keep(_Node(place, parent, row.number)))
        return self.new[-1]

    def _keep(self, node: _Node) -> _Node:
        self.children.setdefault(node.parent, []).append(node)
        if node.place.kind == PlaceKind.STATION:
            self.stations[node.place.code] = node
        return node


def _disagreement(station: _Node, written: str, known: str) -> str:
    if station.row:
        message = _("%(code)s has “%(known)s” in row %(row)s, but “%(value)s” here. Make the two rows agree.")
    else:
        message = _(
            "%(code)s has “%(known)s” on record, but “%(value)s” in the file. "
            "Correct the file, or change the station under Administration."
        )
    return message % {"code": station.place.code, "known": known, "value": written, "row": station.row}


def _code(row: Row) -> str:
    code = latin_digits(row.text("code")).upper()
    if not re.fullmatch("[A-Z0-9]{1,12}", code):
        message = _("“%(value)s” is not a station code. Write up to 12 Latin letters or digits, as REJN.")
        raise row.error(
            "code", message % {"value": quoted(row.raw("code"))} if code else _("Fill in this cell.")
        )
    return code


def _name(row: Row, key: str) -> str:
    name = row.name(key)
    if not name:
        raise row.error(key, _("Fill in this cell."))
    if not match_key(name) or len(name) > _LONGEST_NAME:
        raise row.error(key, _("Give a name of at most 120 letters."))
    return name


def plan(source: Source, actor: Actor) -> Plan:
    table = source.table(COLUMNS)
    report = Report.of(table, [column.heading for column in COLUMNS])
    planner = _Planner(report)
    for row in table.rows:
        with report.reading(row):
            planner.read(row)
    new = Counter(node.place.kind for node in planner.new)
    report.facts = [
        Fact("sections", _("New sections"), new[PlaceKind.SECTION]),
        Fact("units", _("New units"), new[PlaceKind.UNIT]),
        Fact("corridors", _("New corridors"), new[PlaceKind.CORRIDOR]),
    ]
    return Plan(report, planner.apply, prepare=planner.prepare, is_outdated_by=any_entry_of(Place))


STATIONS = register(
    Importer(
        name="stations",
        title=gettext_lazy("Stations"),
        help=gettext_lazy("One row for each station, with its section, unit and corridor. Load this first."),
        roles=(Role.ADMIN,),
        columns=COLUMNS,
        plan=plan,
    )
)
