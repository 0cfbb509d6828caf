"""The cards of a station's page. Each is a function that reads for it, and a template of the same name."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

from competency.assurances.queries import signatories_at
from competency.oversight.visits.permissions import VISITORS
from competency.requirements.clearance import DUE_DAYS
from competency.roster.eligibility.queries import blocked_at
from competency.roster.grid.queries import Grid, grid_of
from competency.roster.grid.table import table_of
from competency.roster.posts.queries import Needs, left_empty
from competency.roster.relief_orders.queries import awaiting, by_order
from competency.roster.rules import Kind
from core.dates import DAY, today
from core.staff.authority import refusal_of
from core.staff.models import Person, Place
from core.staff.models.place import lineage_ids
from core.staff.orders.queries import coming_moves
from core.staff.services.strength import to_set_up
from dfcc_training.portal.station import queries

_FEW, _STAFF_SHOWN = 4, 6


@dataclass(frozen=True)
class Visit:
    user: Person
    station: Place
    needs: Needs
    may_write: bool

    @cached_property
    def grid(self) -> Grid:
        """The week ahead. The other cards use the duties and records that it has read."""
        return grid_of(self.station, _week_ahead(), self.user, self.needs)


# What a card's template gets as `card`. With nothing, the card is left out.
Content = dict[str, Any]


def _week_ahead() -> list[date]:
    return [today() + offset * DAY for offset in range(7)]


def unmanned(visit: Visit) -> Content:
    """Where no posts are set, only a stopped duty shows that a shift lacks someone."""
    if not visit.needs.posts:
        count, stopped = blocked_at(visit.station, _FEW)
        return {"stopped": stopped, "count": count, "more": count - len(stopped)} if count else {}
    # Last night's shift may still be under way.
    grid = visit.grid
    posts = left_empty(visit.needs, grid.manning, grid.days[0] - DAY, grid.days[-1], grid.now)
    first = [(post, visit.needs.shifts[post.code]) for post in posts[:_FEW]]
    return {"posts": first, "count": len(posts), "more": len(posts) - len(first)} if posts else {}


def unconfirmed(visit: Visit) -> Content:
    orders = by_order(awaiting().filter(station=visit.station))
    return {"orders": orders} if orders else {}


def on_duty(visit: Visit) -> Content:
    station, records = visit.station, visit.grid.records
    return {
        "now": queries.on_now(station, records),
        "next": queries.on_next(station, records),
        "station": station,
        "may_write": visit.may_write,
    }


def week(visit: Visit) -> Content:
    grid = visit.grid
    # The card of staff names the others.
    rostered = [row for row in grid.rows if any(cell.duties for cell in row.cells)]
    grid = replace(grid, rows=rostered or grid.rows)
    return {"table": table_of(grid, visit.needs, may_write=visit.may_write)}


def staff(visit: Visit) -> Content:
    """Nobody who needs attention is folded away."""
    everyone = queries.staff_of(visit.station, visit.user, visit.grid.records)
    shown = max(_STAFF_SHOWN, sum(each.needs_attention for _person, each in everyone))
    return {"count": len(everyone), "first": everyone[:shown], "others": everyone[shown:]}


def strength(visit: Visit) -> Content:
    return {
        "cadres": queries.strength_of(visit.station, visit.user),
        "soon": today() + DUE_DAYS * DAY,
        "may_set_up": _may_set_up(visit),
    }


def orders(visit: Visit) -> Content:
    """Who is to join or leave, or to change their post here."""
    here = visit.station.pk
    moves = [move for move in coming_moves(places=[here]) if here in (move.place_id, move.from_place_id)]
    return {"moves": moves} if moves else {}


def last_visit(visit: Visit) -> Content:
    user, station = visit.user, visit.station
    last = station.visits.visible_to(user).not_voided().select_related("signature").first()
    may_visit = user.holds_over(lineage_ids(station), *VISITORS)
    return {"last": last, "may_visit": may_visit} if last or may_visit else {}


def working_rules(visit: Visit) -> Content:
    return {
        "latest": visit.station.working_rules.in_force().first(),
        "waiting": sum(each.lacking is not None for each in signatories_at(visit.station)),
    }


def set_up(visit: Visit) -> Content:
    shifts, posts = visit.needs
    working = [shift for shift in shifts.values() if shift.kind == Kind.OPERATING]
    return {
        "shifts": [(shift, posts.get(shift.code, {}).items()) for shift in working],
        "may_set_up": _may_set_up(visit),
    }


def _may_set_up(visit: Visit) -> bool:
    return visit.may_write or not refusal_of(to_set_up, visit.user, visit.station)


# By where they lie. On a desk the side is a narrow column, and on a phone it comes last.
CARDS: dict[str, list[Callable[[Visit], Content]]] = {
    "top": [unmanned, on_duty],
    "wide": [week],
    "main": [unconfirmed, staff],
    "side": [orders, last_visit, working_rules, strength, set_up],
}


def cards_for(visit: Visit) -> dict[str, list[tuple[str, Content]]]:
    return {
        part: [
            (f"portal/station/{card.__name__}.html", content) for card in cards if (content := card(visit))
        ]
        for part, cards in CARDS.items()
    }
