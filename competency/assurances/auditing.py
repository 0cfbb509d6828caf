"""What assurances add to the verification of the ledger: each record is held against what was signed."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from competency.assurances import facts, models
from competency.assurances.models import Assurance, ShortLearning, WorkingRules
from competency.assurances.permissions import Record
from competency.certificates.facts import signed_facts
from competency.certificates.models import Source
from core.audit import naming, verification
from core.audit.copies import ever_had
from core.audit.faults import Fault
from core.audit.hashing import canonical
from core.audit.models import Entry
from core.staff.models import Meaning, Signature

_UNSIGNED = _("%(record)s is not what its signature vouches for.")


def unsigned_records() -> Iterator[Fault]:
    for records, meaning in (
        (WorkingRules.objects.all(), Meaning.PUBLISH_SWR),
        (Assurance.objects.filter(source=Source.PAPER), Meaning.RECORD_ASSURANCE),
        (ShortLearning.objects.all(), Meaning.SHORTEN_LEARNING),
    ):
        for record in records.select_related("signature", "station").order_by("pk").iterator(200):
            if not _vouches(record.signature, meaning, record):
                yield naming.fault_in(record, _UNSIGNED)
        for record in records.model.objects.exclude(voiding=None).order_by("pk").iterator(200):
            if not _vouches(record.voiding.signature, Meaning.VOID_RECORD, record):
                yield naming.fault_in(record.voiding, _UNSIGNED)


def assurances_of_others() -> Iterator[Fault]:
    """One signed here has no signature but the person's own entry. An import's is on the whole file."""
    own = Entry.objects.filter(
        subject=Assurance._meta.label_lower, subject_id=OuterRef("pk"), actor_id=OuterRef("person")
    )
    imported = Q(source=Source.IMPORT) & (Q(signature=None) | Q(signature__meaning=Meaning.IMPORT))
    vouched = imported | Q(source=Source.PAPER) | Q(Exists(own), source=Source.SIGNED)
    for assurance in Assurance.objects.exclude(vouched).order_by("pk"):
        yield naming.fault_in(assurance, _UNSIGNED)


def _vouches(signature: Signature | None, meaning: Meaning, record: Record) -> bool:
    if signature is None or signature.meaning != meaning:
        return False
    stated = signed_facts(signature)
    own = {fact.key: fact.value for fact in facts.of_record(record)}
    if meaning == Meaning.SHORTEN_LEARNING:
        stated["why_fewer"] = stated.get("reason")
    named = [row.get("employee_id") for row in stated.get("people") or [stated]]
    return (
        canonical(own) == canonical({key: stated.get(key) for key in own})
        and ever_had(record.station, "code", [stated.get("station")])
        and (isinstance(record, WorkingRules) or ever_had(record.person, "employee_id", named))
    )


verification.register(unsigned_records)
verification.register(assurances_of_others)
naming.register(
    WorkingRules, lambda fields: format_lazy(_("Working rules {number}"), number=fields.get("number"))
)
naming.register(Assurance, lambda fields: _("SWR assurance"))
naming.register(ShortLearning, lambda fields: _("Shortened learning"))
naming.register(models.WorkingRulesVoiding, lambda fields: _("Working rules voided"))
naming.register(models.AssuranceVoiding, lambda fields: _("Assurance voided"))
naming.register(models.ShortLearningVoiding, lambda fields: _("Shortened learning voided"))
