from django import template

from competency.roster.working import queries

register = template.Library()
register.simple_tag(queries.turn_of)
register.simple_tag(queries.own_turn)
