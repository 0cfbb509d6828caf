"""What has been done towards one person's open actions, in a fixed number of statements."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.oversight.models import Action, Assessment, Counselling, Observation
from competency.oversight.rules import Finding, Remedy
from core.dates import day_of, show_day
from quizzes.practice.progress import last_practised


@dataclass(frozen=True)
class Evidence:
    words: str = ""
    # Whether the records show it done. The officer who closes it decides all the same.
    is_enough: bool = False
    # The number of questions practised, or the day of the counselling or observation.
    value: int | date | None = None
    assessment: Assessment | None = None


def evidence_for(actions: Sequence[Action]) -> dict[int, Evidence]:
    """By the action's id. The actions are one person's, loaded `for_listing`."""
    found = {each.pk: Evidence() for each in actions}
    readers = {Remedy.PRACTICE: _practice, Remedy.COUNSELLING: _counselling, Remedy.OBSERVATION: _observation}
    for remedy, read in readers.items():
        if some := [each for each in actions if each.remedy == remedy]:
            found |= read(some)
    return found


def _practice(actions: Sequence[Action]) -> dict[int, Evidence]:
    practised, found = last_practised(actions[0].person), {}
    for action in actions:
        count = sum(at >= action.opened_at and action.rule_id in (None, rule) for rule, at in practised)
        words = ngettext("%(count)s question practised", "%(count)s questions practised", count)
        found[action.pk] = Evidence(
            words % {"count": count} if count else _("Not practised yet"), count > 0, count
        )
    return found


def _counselling(actions: Sequence[Action]) -> dict[int, Evidence]:
    latest = Counselling.objects.not_voided().filter(person=actions[0].person).first()
    found = {}
    for action in actions:
        found[action.pk] = Evidence(_("Not counselled yet"))
        if (
            latest
            and latest.entered_at >= action.opened_at
            and latest.counselled_on >= day_of(action.opened_at)
        ):
            words = _("Counselled on %(day)s") % {"day": show_day(latest.counselled_on)}
            found[action.pk] = Evidence(words, True, latest.counselled_on)
    return found


def _observation(actions: Sequence[Action]) -> dict[int, Evidence]:
    theirs = Assessment.objects.not_voided().filter(person=actions[0].person)
    assessments = list(theirs.select_related("checklist"))
    # By their words, since a new version of the checklist has new items.
    items: dict[tuple[int, str], set[str]] = {}
    wanting = Observation.objects.filter(assessment__in=theirs).exclude(finding=Finding.MET)
    for assessment, finding, text in wanting.values_list("assessment", "finding", "item__text"):
        items.setdefault((assessment, finding), set()).add(text)
    found = {}
    for action in actions:
        if not (again := next((each for each in assessments if _follows(each, action)), None)):
            found[action.pk] = Evidence(_("Not observed again yet"))
            continue
        first = action.observation.assessment_id if action.observation else 0
        unseen = items.get((first, Finding.NOT_MET), set()) & items.get((again.pk, Finding.NOT_SEEN), set())
        if again.not_met:
            words = _("Observed again on %(day)s. Items not met: %(count)s")
        elif unseen:
            words = _("Observed again on %(day)s, but a failed item was not seen")
        else:
            words = _("Observed again on %(day)s, with no item failed")
        words %= {"day": show_day(again.observed_on), "count": again.not_met}
        found[action.pk] = Evidence(words, not (again.not_met or unseen), again.observed_on, again)
    return found


def _follows(assessment: Assessment, action: Action) -> bool:
    if not action.observation:
        return assessment.entered_at >= action.opened_at and assessment.observed_on >= day_of(
            action.opened_at
        )
    first = action.observation.assessment
    is_later = (assessment.observed_on, assessment.pk) > (first.observed_on, first.pk)
    return is_later and assessment.checklist.checklist_id == action.checklist_id
