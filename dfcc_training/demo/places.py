"""Real station codes, in made-up sections."""

from dataclasses import dataclass

from core.audit.ledger import System
from core.staff.models import Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind
from core.staff.services.places import add_place
from core.staff.services.strength import set_strengths

# Corridor, unit, section, and its stations as code, name and Hindi name.
_LAYOUT = {
    ("WDFC", "पश्चिमी डीएफसी"): {
        ("Jaipur", "जयपुर"): {
            ("Rewari-Dabla", "रेवाड़ी-डाबला"): [
                ("REJN", "New Rewari", "न्यू रेवाड़ी"),
                ("AELN", "New Ateli", "न्यू अटेली"),
                ("DBLN", "New Dabla", "न्यू डाबला"),
            ],
            ("Bhagega-Phulera", "भगेगा-फुलेरा"): [
                ("BAGN", "New Bhagega", "न्यू भगेगा"),
                ("FLN", "New Phulera", "न्यू फुलेरा"),
            ],
        }
    },
    ("EDFC", "पूर्वी डीएफसी"): {
        ("Tundla", "टूंडला"): {
            ("Khurja-Tundla", "खुर्जा-टूंडला"): [
                ("KRJN", "New Khurja", "न्यू खुर्जा"),
                ("DAQN", "New Daud Khan", "न्यू दाउद खां"),
                ("TDLN", "New Tundla", "न्यू टूंडला"),
            ]
        }
    },
}


@dataclass(frozen=True)
class Corridor:
    """The first of each list is where the demo's accounts work."""

    institute: Place
    units: list[Place]
    sections: list[Place]
    stations: list[Place]


def _add(kind: PlaceKind, names: tuple[str, str], parent: Place | None, code: str = "") -> Place:
    return add_place(
        actor=System.COMMAND_LINE, kind=kind, name=names[0], name_hi=names[1], parent=parent, code=code
    )


def lay_out() -> Corridor:
    institute = add_place(
        actor=System.COMMAND_LINE,
        kind=PlaceKind.INSTITUTE,
        name="DFCCIL Training Institute",
        name_hi="डीएफसीसीआईएल प्रशिक्षण संस्थान",
        code="DTI",
        is_dfccil_institute=True,
    )
    laid = Corridor(institute, [], [], [])
    for corridor_names, units in _LAYOUT.items():
        corridor = _add(PlaceKind.CORRIDOR, corridor_names, None)
        for unit_names, sections in units.items():
            laid.units.append(_add(PlaceKind.UNIT, unit_names, corridor))
            for section_names, stations in sections.items():
                laid.sections.append(_add(PlaceKind.SECTION, section_names, laid.units[-1]))
                for code, name, name_hi in stations:
                    laid.stations.append(_add(PlaceKind.STATION, (name, name_hi), laid.sections[-1], code))
    for station in laid.stations:
        # One for each of the three shifts.
        set_strengths(actor=System.COMMAND_LINE, station=station, minimums={Cadre.SM: 3, Cadre.MTS: 3})
    return laid
