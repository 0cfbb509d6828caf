"""What signatures add to the verification of the ledger."""

from collections.abc import Iterator

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from core.audit import guards, naming, verification
from core.audit.faults import Fault
from core.audit.hashing import digest_of
from core.audit.models import fields_in
from core.staff.models import Appointment, Person, Signature


def false_signatures() -> Iterator[Fault]:
    for signature in Signature.objects.select_related("appointment").order_by("pk").iterator(200):
        meaning, held = fields_in(signature.content).get("meaning"), signature.appointment
        if signature.digest != digest_of(signature.content) or signature.meaning != meaning:
            yield naming.fault_in(signature, _("%(record)s does not match its statement."))
        if (held.person_id, held.role) != (signature.person_id, signature.role):
            yield naming.fault_in(signature, _("%(record)s rests on a role that is not the signer's."))


guards.protect(Signature)
verification.register(false_signatures)
naming.register(Signature, lambda fields: format_lazy(_("Signature {number}"), number=fields["id"]))
naming.register(Appointment, lambda fields: _("A role"))
naming.register(Person, lambda fields: _("The staff record"))
