from competency.qualifications.services import holders, kinds, needs
from tests.competency.steps import in_days
from tests.world import signer


def first_aid(region, **terms):
    usual = {"name": "First aid", "name_hi": "प्राथमिक चिकित्सा", "months": 24}
    return kinds.define_kind(actor=region.safety, **usual | terms)


def needed(region, kind, cadres=("sm",), stations=()):
    needs.add_needs(
        signer=signer(region.safety), kind=kind, unit=region.unit, cadres=cadres, stations=stations
    )
    return kind


def holds(region, person, kind, days=-30, **terms):
    [held] = holders.record(
        signer=signer(region.ti), kind=kind, people=[person], obtained_on=in_days(days), **terms
    )
    return held
