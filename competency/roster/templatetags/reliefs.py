from django import template

from competency.roster.relief_orders.days import days_of
from competency.roster.relief_orders.queries import to_confirm

register = template.Library()
register.filter(days_of)
register.simple_tag(to_confirm)
