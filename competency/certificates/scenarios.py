"""SR 93(1)/1 as a scenario. Its answers come from the functions that the register enforces."""

from datetime import date, timedelta
from random import Random

from django.utils.translation import gettext_lazy as _

from competency.certificates import diagrams
from competency.certificates.rules import limits
from core.dates import show_day
from core.staff.posts import Cadre
from core.staff.roles import Role
from quizzes.scenarios.registry import register
from quizzes.scenarios.scenario import Scenario, Setting

HOLDERS = {
    Cadre.SM: _("A station master in grade %(grade)s is due for the refresher course."),
    Cadre.MTS: _("An MTS who works trains is due for the refresher course."),
}
EXAMINERS = {
    (Role.TI,): _("The TI examines alone"),
    (Role.TI, Role.SNT): _("The TI and S&T supervisor examine"),
}
COUNTERSIGNERS = {Role.SAFETY: _("JGM/DGM (Safety)"), Role.AREA: _("Manager/Dy.PM/Area Officer")}
CLAUSES = {limits.SM_ROUTE: "(b)(i)", limits.MTS_ROUTE: "(b)(ii)", None: "(b)"}
ROUTES_EXPLAINED = _(
    "An SM or ASM in grades E0 to E3 is examined jointly by the TI and the S&T supervisor, and the JGM/DGM "
    "(Safety) countersigns. An MTS is examined by the TI, and the Manager/Dy.PM/Area Officer countersigns. "
    "The rule names no local route for anyone else."
)


def _route_in_words(route: limits.Route | None) -> str:
    if route is None:
        return str(_("The rule names no local route for this person"))
    return _("%(examiners)s; the %(officer)s countersigns") % {
        "examiners": EXAMINERS[route.examiners],
        "officer": COUNTERSIGNERS[route.countersigner],
    }


def _who_signs(chance: Random) -> Setting:
    cadre, grade = chance.choice((Cadre.SM, Cadre.SM, Cadre.MTS)), f"E{chance.randint(0, 4)}"
    route = limits.local_route(cadre, grade)
    mixed = [limits.Route(examiners, officer) for examiners in EXAMINERS for officer in COUNTERSIGNERS]
    return Setting(
        facts={"cadre": cadre, "grade": grade if cadre == Cadre.SM else None},
        clause=CLAUSES[route],
        diagram=diagrams.signatures(grade if cadre == Cadre.SM else None),
        situation=[
            HOLDERS[cadre] % {"grade": grade},
            _("No seat could be booked. Who examines and countersigns for a local extension?"),
        ],
        right=_route_in_words(route),
        mistakes=[_route_in_words(each) for each in (*mixed, None)],
        explanation=[ROUTES_EXPLAINED],
    )


def _some_day(chance: Random) -> date:
    # No later than the 28th, so that the same day exists in every year.
    return date(chance.randint(2024, 2029), chance.randint(1, 12), chance.randint(2, 28))


def _years_off(day: date, *years: int) -> list[str]:
    return [show_day(day.replace(year=day.year + each)) for each in years]


def _last_day(chance: Random) -> Setting:
    issued_on = _some_day(chance)
    limit = limits.certificate_limit(issued_on)
    return Setting(
        facts={"issued_on": issued_on},
        clause="(a)",
        diagram=diagrams.certificate(show_day(issued_on)),
        situation=[
            _(
                "A principal issues a certificate on %(day)s. Up to which day "
                "can it run at most, with no extension?"
            )
            % {"day": show_day(issued_on)}
        ],
        right=show_day(limit),
        # The anniversary itself is not offered: nobody should lose a mark over our way of counting.
        mistakes=_years_off(limit, -2, -1, 1, 2),
        explanation=[
            _(
                "The rule allows three years at most. That they end on the day before the anniversary "
                "is this register's decision, not the rule's."
            )
        ],
    )


def _last_day_extended(chance: Random) -> Setting:
    last_day = _some_day(chance)
    signed_on = last_day - timedelta(days=chance.randint(10, 60))
    limit = limits.extension_limit(last_day)
    return Setting(
        facts={"last_day": last_day},
        clause="(b)",
        diagram=diagrams.extension(show_day(last_day)),
        situation=[
            _(
                "A certificate's own validity is up to %(last_day)s. Its first local extension is "
                "countersigned on %(signed_on)s. Up to which day can the extension run at most?"
            )
            % {"last_day": show_day(last_day), "signed_on": show_day(signed_on)}
        ],
        right=show_day(limit),
        mistakes=[
            *_years_off(last_day, 2, 3),
            *(show_day(last_day + timedelta(days=each)) for each in (90, 180)),
        ],
        explanation=[
            _(
                "The rule allows one year at most. That the year runs from the end of the certificate's "
                "own validity, whenever it is signed, is this register's decision, not the rule's."
            )
        ],
    )


register(
    Scenario(
        code="competency",
        title=_("Who examines and countersigns, and up to which day"),
        rule="SR 93(1)/1",
        slip=5,
        cadres=(),
        safety_critical=False,
        set_up=lambda chance: chance.choices((_who_signs, _last_day, _last_day_extended), (2, 1, 1))[0](
            chance
        ),
    )
)
