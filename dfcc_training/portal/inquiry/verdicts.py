"""Each answer in one plain sentence."""

from django.utils.translation import gettext as _

from competency.certificates.rules.cover import Reason
from competency.requirements.clearance import WITH_A_WARNING
from competency.requirements.rules import Gap
from core.dates import show
from core.staff.posts import Cadre
from dfcc_training.portal.inquiry.answers import Answer
from dfcc_training.portal.inquiry.findings import Finding


def status(answer: Answer) -> str:
    if not answer.covered:
        return _("Not cleared")
    return str(WITH_A_WARNING) if answer.warnings else _("Cleared for train duty")


def tone(answer: Answer) -> str:
    return "bad" if not answer.covered else "warn" if answer.warnings else "good"


def verdict(finding: Finding, answer: Answer) -> str:
    return " ".join([_sentence(finding, answer), *(line.why for line in answer.warnings)])


def _sentence(finding: Finding, answer: Answer) -> str:
    facts = {"name": finding.person.name}
    if not finding.cadre:
        return _("%(name)s held no operating post.") % facts
    facts |= {"cadre": str(Cadre(finding.cadre).label), "number": show(answer.certificate)}
    facts["day"] = show(answer.last_day)
    if answer.covered and answer.extensions:
        return (
            _(
                "%(name)s had valid competency as %(cadre)s under certificate %(number)s, extended up to "
                "%(day)s."
            )
            % facts
        )
    if answer.covered:
        return (
            _("%(name)s had valid competency as %(cadre)s under certificate %(number)s, valid up to %(day)s.")
            % facts
        )
    return _("%(name)s was not cleared for train duty as %(cadre)s: %(why)s.") % (
        facts | {"why": "; ".join(dict.fromkeys(_why_not(answer, gap) for gap in answer.gaps))}
    )


def _why_not(answer: Answer, gap: Gap) -> str:
    facts = {"number": show(answer.certificate), "day": show(answer.last_day)}
    match gap.reason:
        case Reason.UNKNOWN_PERSON:
            return _("not yet entered in the register")
        case Reason.LEFT_SERVICE:
            return _("the last day of service was %(day)s") % {"day": show(answer.left_on)}
        case Reason.SUSPENDED:
            return _("off train duty since %(moment)s") % {"moment": show(answer.suspensions[0].at)}
        case Reason.REVOKED:
            return _("certificate %(number)s had been revoked") % facts
        case Reason.EXPIRED:
            return _("certificate %(number)s had ended on %(day)s") % facts
        case Reason.NO_CERTIFICATE:
            return _("no certificate for this post")
    return str(gap.told(confided=answer.confided).label)
