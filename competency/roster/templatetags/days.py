from datetime import date

from django import template
from django.template.defaultfilters import date as formatted
from django.utils.translation import gettext as _

from competency.roster.duties.days import look_of
from core.dates import DAY, show_day, today

register = template.Library()
register.filter("look", look_of)


@register.filter
def day_name(day: date) -> str:
    near = {today(): _("Today"), today() + DAY: _("Tomorrow")}
    return near.get(day) or f"{formatted(day, 'D')} {show_day(day)}"
