from core import uploads
from core.dates import today
from quizzes.rulebook.services import acknowledging, circulars
from tests.quizzes.rulebook.steps import QUESTION, from_paper, issued
from tests.world import signer

_TYPED = {"title": "Fog <u>", "title_hi": "कोहरा <u>", "text": "Lamps <u>", "text_hi": "बत्तियाँ <u>"}


def arguments(world, named):
    pdf = uploads.store(b"%PDF-1.4", uploads.PDF)
    reader = world.person("Controller")
    circular = issued(world.ti, number="1<u>", cadres=["controller"], pdf=pdf, **_TYPED)
    [given] = from_paper(world.ti, circular, reader)
    return {"/circulars/": circular, "/rules/acknowledgements/": given, "/api/v1/acknowledgements/": given}


def scene(tour, world):
    reader, other = world.person("Loco Pilot"), world.person("Loco Pilot")
    terms = {"cadres": ["loco_pilot"], "questions": [QUESTION], "last_day": today(), **_TYPED}
    circular = issued(world.ti, number="2", **terms)
    tour.look_and_send(reader, circular.get_absolute_url())
    tour.look_and_send(world.ti, circular.paper_url, {"people": [reader.pk], "signed_on": str(today())})
    wrong, _right = from_paper(world.ti, circular, reader, other)
    acknowledging.void(signer=signer(world.ti), acknowledgement=wrong, reason="गलत पंक्ति")
    tour.look(world.ti, circular.register_url)
    tour.look(world.ti, circular.sheet_url)
    circulars.void(signer=signer(world.ti), circular=circular, reason="गलत संख्या")
    tour.look(world.ti, circular.get_absolute_url())
