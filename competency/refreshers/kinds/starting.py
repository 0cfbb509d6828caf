"""The terms with which an institute starts. They are the product's own: no rule prescribes them."""

from competency.refreshers.kinds.terms import Paper, Terms
from competency.refreshers.rules import Award, PaperMode, Purpose
from core.staff.posts import Cadre

_WRITTEN = Paper(PaperMode.WRITTEN, 100, 60)
_ORAL = Paper(PaperMode.ORAL, 50, 30)
_PRACTICAL = Paper(PaperMode.PRACTICAL, 50, 30)


def _refresher(name: str, name_hi: str, cadre: Cadre, *papers: Paper) -> Terms:
    return Terms(name, name_hi, Purpose.REFRESHER, cadre, 80, Award.CERTIFICATE, papers=papers)


def _entry(name: str, name_hi: str, purpose: Purpose, cadre: Cadre) -> Terms:
    return Terms(name, name_hi, purpose, cadre, 90, Award.CERTIFICATE, papers=(_WRITTEN, _ORAL, _PRACTICAL))


STARTING_TERMS = (
    _refresher("SM/ASM refresher", "स्टेशन मास्टर पुनश्चर्या", Cadre.SM, _WRITTEN, _ORAL),
    _refresher("MTS refresher", "एमटीएस पुनश्चर्या", Cadre.MTS, _ORAL, _PRACTICAL),
    _refresher("Controller refresher", "नियंत्रक पुनश्चर्या", Cadre.CONTROLLER, _WRITTEN, _ORAL),
    _refresher("Train manager refresher", "ट्रेन प्रबंधक पुनश्चर्या", Cadre.TRAIN_MANAGER, _WRITTEN, _ORAL),
    _refresher("Loco pilot refresher", "लोको पायलट पुनश्चर्या", Cadre.LOCO_PILOT, _WRITTEN, _ORAL),
    _entry("SM/ASM initial course", "स्टेशन मास्टर प्रारंभिक कोर्स", Purpose.INITIAL, Cadre.SM),
    _entry("MTS initial course", "एमटीएस प्रारंभिक कोर्स", Purpose.INITIAL, Cadre.MTS),
    _entry("Promotion to ASM", "सहायक स्टेशन मास्टर पदोन्नति कोर्स", Purpose.PROMOTIONAL, Cadre.SM),
    Terms("SM/ASM safety camp", "स्टेशन मास्टर संरक्षा शिविर", Purpose.SPECIAL, Cadre.SM, 100, Award.NOTHING),
)
