"""Every station's assurances, and in the TI's section the working rules, with one fresh amendment."""

from competency.assurances.models import Assurance
from competency.assurances.queries import expected_at
from competency.assurances.services.working_rules import publish
from competency.certificates.models import Source
from core import pdf, uploads
from core.audit import ledger
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.roles import Role
from core.staff.signing import Signer

_MADE_UP = {
    "title": "Station working rules (demo)",
    "lines": [
        "Made up for the demo. A real station's working rules would be here.",
        "डेमो के लिए काल्पनिक। असली स्टेशन के संचालन नियम यहाँ होते।",
    ],
}


def prepare(*, ti: Person, leave_alone: list[Person]) -> None:
    """The amendment is at a station where none of `leave_alone` works."""
    expected = sorted(expected_at(list(Place.objects.stations().values_list("pk", flat=True))))
    kept = list(Place.objects.stations().under(ti, Role.TI))
    theirs = {station for pk, station in expected if pk in {person.pk for person in leave_alone}}
    amended = next((station for station in kept if station.pk not in theirs), None)
    _import([(pk, station, 1 if pk % 3 else 4) for pk, station in expected])
    text = uploads.store(pdf.render("demo/working_rules.typ", _MADE_UP), uploads.PDF)
    signer = Signer(ti)
    for station in kept:
        publish(
            signer=signer,
            station=station,
            is_amendment=False,
            number="3",
            in_force_on=today() - 400 * DAY,
            pdf=text,
        )
    if amended:
        summary = "Made up for the demo: the loop line has a new starter signal."
        day = today() - 2 * DAY
        publish(
            signer=signer,
            station=amended,
            is_amendment=True,
            number="1",
            in_force_on=day,
            pdf=text,
            summary=summary,
        )


def _import(signed: list[tuple[int, int, int]]) -> None:
    """Each a person, a station, and how many days ago."""
    assurances = [
        Assurance(person_id=pk, station_id=station, signed_on=today() - days * DAY, source=Source.IMPORT)
        for pk, station, days in signed
    ]
    ledger.create_all(assurances, "assurance.imported", ledger.System.COMMAND_LINE)
