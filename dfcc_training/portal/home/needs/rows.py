"""“Needs you”: every provider's needs as one list, with one row for each person."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.oversight.assessments.notices import CRITICAL
from core.dates import show_moment
from core.notices.ending import end_untrue_for
from core.notices.models import Notice
from core.staff.models import Person
from dfcc_training.portal.home.needs import (
    absences,
    applications,
    arrivals,
    assurances,
    backups,
    medicals,
    qualifications,
    registers,
    reliefs,
    resits,
    roster,
    signatures,
    upkeep,
    validity,
    warnings,
)
from dfcc_training.portal.home.needs.need import Action, Candidate, Describe, Need, Rank, Ranks, Urgency
from dfcc_training.portal.home.reader import Reader

# All that concerns one person, the most urgent first; or one need that concerns nobody.
Group = list[Need | Candidate]

# Of one person's equally urgent needs, the one from the earlier provider leads.
PROVIDERS: tuple[Callable[[Reader], Iterable[Need | Candidate]], ...] = (
    roster.on_duty_not_cleared,
    roster.breaches,
    roster.late_sign_ons,
    roster.late_handovers,
    reliefs.unconfirmed,
    signatures.cases,
    signatures.voids,
    signatures.results,
    resits.held,
    resits.second_failures,
    signatures.resets,
    arrivals.expected,
    applications.waiting,
    medicals.unsigned_dates,
    validity.not_cleared,
    validity.due,
    qualifications.due,
    roster.stopped_duties,
    roster.unmanned_shifts,
    medicals.due,
    absences.special_medical,
    warnings.warned,
    registers.due,
    backups.lacking,
    upkeep.vacant_roles,
    upkeep.questions,
    upkeep.draft_slips,
    upkeep.unacknowledged_slips,
    assurances.unsigned_rules,
)
ROWS_AT_HOME, _KEPT_FOR_DUE, _MOST_NOTICES = 5, 1, 50
# One's own pass card says these.
_OF_OWN_CARD = (*validity.OF_A_LAPSE, "roster.blocked", "roster.relief_now", "duty.relief_given")


@dataclass(frozen=True)
class Row:
    person: Person | None
    needs: list[Need]

    @property
    def action(self) -> Action | None:
        return next((need.action for need in self.needs if need.action), None)

    @property
    def also(self) -> Need | None:
        """There is room for one more, and one with an action is of more use."""
        return min(self.needs[1:], key=lambda need: need.action is None, default=None)


def groups_for(reader: Reader) -> list[Group]:
    """The most urgent first."""
    found = [need for provide in PROVIDERS for need in provide(reader)]
    found += list(_notices(reader.user, found))
    groups: dict[object, Group] = defaultdict(list)
    for position, need in enumerate(sorted(found, key=lambda need: need.rank)):
        groups[need.person_id or -position].append(need)
    return list(groups.values())


def first_few(groups: list[Group]) -> list[Group]:
    """Whoever lapses next keeps a place, unless trouble on duty now needs them all."""
    urgencies = [group[0].rank.urgency for group in groups]
    now = [at for at, urgency in enumerate(urgencies) if urgency == Urgency.NOW]
    due = [at for at, urgency in enumerate(urgencies) if urgency == Urgency.DUE]
    chosen = list(dict.fromkeys([*now, *due[:_KEPT_FOR_DUE], *range(len(groups))]))
    return [groups[at] for at in sorted(chosen[:ROWS_AT_HOME])]


def rows_of(groups: Sequence[Group]) -> list[Row]:
    people = Person.objects.select_related("place").in_bulk(
        [pk for group in groups if (pk := group[0].person_id)]
    )
    asked: dict[Describe, Ranks] = defaultdict(list)
    for each in (each for group in groups for each in group if isinstance(each, Candidate)):
        asked[each.describe].append((people[each.person_id], each.rank))
    told = {
        (describe, need.person_id, need.rank): need
        for describe, ranks in asked.items()
        for need in describe(ranks)
    }
    return [
        Row(
            people.get(group[0].person_id),
            [
                told[each.describe, each.person_id, each.rank] if isinstance(each, Candidate) else each
                for each in group
            ],
        )
        for group in groups
    ]


def _notices(user: Person, needs: list[Need | Candidate]) -> Iterator[Need]:
    """The urgent unread ones that nothing else on the page says."""
    end_untrue_for(user, only_unread=True)
    said = {(need.person_id, code) for need in needs for code in need.notices}
    said |= {(user.pk, code) for code in _OF_OWN_CARD if user.post}
    if said.issuperset(
        Notice.objects.filter(recipient=user).pending().urgent().order_by().values_list("about", "code")
    ):
        return
    for notice in Notice.objects.visible_to(user).pending().urgent()[:_MOST_NOTICES]:
        if (notice.about_id, notice.code) not in said:
            yield _need_of(notice, user)


def _need_of(notice: Notice, user: Person) -> Need:
    need = Need(
        rank=Rank(Urgency.NOTICE),
        tone="warn",
        headline=str(notice),
        detail=show_moment(notice.created_at),
        action=Action(_("Open"), reverse("notices:follow", args=[notice.pk])),
        person_id=None if notice.about_id == user.pk else notice.about_id,
        subject=_("Urgent notice"),
    )
    if notice.code != CRITICAL.code:
        return need
    # Until it is decided, the person goes on working trains. The notice's own words would fill a phone.
    return replace(
        need, rank=Rank(Urgency.NOW), tone="bad", headline=_("A safety-critical item was not met"), detail=""
    )
