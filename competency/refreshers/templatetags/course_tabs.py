from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.courses.permissions import ORGANISERS
from competency.refreshers.planning.scope import FORECAST_READERS
from core.staff.models import Person

register = template.Library()


@register.simple_tag
def tabs_for(user: Person) -> list[tuple[str, str, str]]:
    organises = user.holds(*ORGANISERS)
    tabs = [
        ("coming", _("Coming courses"), "refreshers:index", True),
        ("past", _("Past and cancelled"), "refreshers:past", True),
        ("forecast", _("Refresher forecast"), "planning:forecast", user.holds(*FORECAST_READERS)),
        ("pass_rates", _("Pass rates"), "refreshers:pass_rates", organises),
        ("kinds", _("Kinds of course"), "refreshers:kinds", organises),
    ]
    return [(name, label, reverse(route)) for name, label, route, shown in tabs if shown]
