from competency.oversight.visits.services import Line, record_visit
from core.dates import DAY, today
from tests.world import signer


def counsel(world, *people, days_ago=0, topics=("GR 199",), note="", by=None):
    lines = [Line(person, topics, note) for person in people]
    day = today() - days_ago * DAY
    return record_visit(signer=signer(by or world.ti), station=world.station, lines=lines, visited_on=day)
