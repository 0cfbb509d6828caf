"""Operating posts, their cadres, and grades."""

import re

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from core.errors import Refusal
from core.text import match_key


class Cadre(TextChoices):
    SM = "sm", _("SM/ASM")
    MTS = "mts", _("MTS")
    CONTROLLER = "controller", _("Controller")
    TRAIN_MANAGER = "train_manager", _("Train manager")
    LOCO_PILOT = "loco_pilot", _("Loco pilot")


class Post(TextChoices):
    SM = "SM", _("Station master")
    ASM = "ASM", _("Assistant station master")
    MTS = "MTS", _("MTS")
    POINTSMAN = "Pointsman", _("Pointsman")
    CONTROLLER = "Controller", _("Controller")
    TRAIN_MANAGER = "Train Manager", _("Train manager")
    LOCO_PILOT = "Loco Pilot", _("Loco pilot")


CADRE_OF: dict[str, Cadre] = {
    Post.SM: Cadre.SM,
    Post.ASM: Cadre.SM,
    Post.MTS: Cadre.MTS,
    Post.POINTSMAN: Cadre.MTS,
    Post.CONTROLLER: Cadre.CONTROLLER,
    Post.TRAIN_MANAGER: Cadre.TRAIN_MANAGER,
    Post.LOCO_PILOT: Cadre.LOCO_PILOT,
}

_SPELLINGS = {
    Post.SM: "Station Master, Stn Master, स्टेशन मास्टर, स्टे.मा., एसएम, SM/ASM, Stn Mstr, "
    "Senior Station Master, Sr Station Master, Sr SM, स्टेशन मास्तर, वरिष्ठ स्टेशन मास्टर",
    Post.ASM: "Assistant Station Master, Asst Station Master, Asstt Station Master, Asst SM, Asstt SM, "
    "Assistant SM, Asst Stn Master, सहायक स्टेशन मास्टर, स.स्टे.मा., एएसएम, Asstt Stn Master, "
    "Assistant Stn Master, Astt Station Master, सहा. स्टेशन मास्टर",
    Post.MTS: "Multi Tasking Staff, Multi Task Staff, MTS Operating, एमटीएस, मल्टी टास्किंग स्टाफ, "
    "MTS Operations, MTS Operation, MTS Optg, MTS Traffic, मल्टी टास्किंग स्टाफ़, बहुकार्य कर्मचारी",
    Post.POINTSMAN: "Pointman, P/Man, Pointswoman, पॉइंट्समैन, प्वाइंट्समैन, पाइंट्समैन, कांटेवाला, काँटेवाला",
    Post.CONTROLLER: "Section Controller, Traffic Controller, SCOR, नियंत्रक, सेक्शन नियंत्रक, कंट्रोलर, "
    "Sec Controller, Train Controller, Chief Controller, खंड नियंत्रक, सेक्शन कंट्रोलर, यातायात नियंत्रक",
    Post.TRAIN_MANAGER: "Guard, Goods Guard, Goods Train Manager, TM, ट्रेन प्रबंधक, ट्रेन मैनेजर, गाड़ी प्रबंधक, गार्ड",
    Post.LOCO_PILOT: "LP, Loco Pilot Goods, लोको पायलट",
}
# What offices add to a post: Pointsman-A, SM Gr. II, Sr. Train Manager, ASM (LR).
_RANK = re.compile(
    r"\b(?:sr|senior|gr|grade|lr|rg|leave reserve|rest giver|i{1,3}|iv)\b|वरिष्ठ|ग्रेड"
    r"|(?<=[^\W\d_][-\s/('‘\"“])[-\s('‘\"“]*(?:[a-c1-4]|ए|बी)\W*$|(?<=[\u0900-\u097f][-\s(])(?:[a-cएकखअब]|बी)\W*$",
    re.I,
)
_POSTS = {match_key(name): post for post, names in _SPELLINGS.items() for name in [post, *names.split(",")]}


def posts_in(cadre: str | None) -> list[str]:
    return [post for post, its_cadre in CADRE_OF.items() if its_cadre == cadre]


def post_as(cadre: str, own_post: str) -> str:
    """The post under which someone works or is certified in a cadre, which need not be their own."""
    return own_post if CADRE_OF.get(own_post) == cadre else posts_in(cadre)[0]


def post_named(text: str) -> Post | None:
    return _POSTS.get(match_key(text)) or _POSTS.get(match_key(_RANK.sub(" ", text[:80])))


def grade_named(text: str) -> str | None:
    """E-1, e 1 and ई1 are all E1."""
    spelled = match_key(text).replace("ई", "e").replace("एन", "n")
    found = re.fullmatch(r"(?:grade|level)?([en])0?([0-9])", spelled)
    return f"{found[1].upper()}{found[2]}" if found else None


def clean_grade(text: str) -> str:
    if not text:
        return ""
    if grade := grade_named(text):
        return grade
    message = _("“%(grade)s” is not a grade. Write it like E1 or N2.") % {"grade": text}
    raise Refusal("bad_grade", message, field="grade")


def post_label(post: str) -> str:
    """Django's own `get_post_display` translates every choice to find one, which a long list feels."""
    return str(Post(post).label) if post else ""


def short_post(post: str) -> str:
    """For a grid: SM and MTS stay short, and a post that is a word is given in Hindi to its readers."""
    label = post_label(post)
    return post if post.isupper() or label.isascii() else label
