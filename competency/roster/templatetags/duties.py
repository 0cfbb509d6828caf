from collections.abc import Sequence

from django import template

from competency.requirements.service_record import Records
from competency.roster.cautions.queries import Caution, cautions_for
from competency.roster.grid.cells import relief_url
from competency.roster.models import Duty
from competency.roster.rules import tint_of
from competency.roster.sign_on import queries
from competency.roster.stations import permissions

register = template.Library()
register.filter(permissions.keeps)
register.filter(relief_url)
register.filter("tint", tint_of)
register.simple_tag(queries.turn_of)
register.simple_tag(queries.own_turn)
register.simple_tag(queries.corrections_of)


@register.filter
def with_cautions(duties: Sequence[Duty], records: Records | None = None) -> list[tuple[Duty, list[Caution]]]:
    found = cautions_for(duties, records=records)
    return [(duty, found[duty.pk]) for duty in duties]
