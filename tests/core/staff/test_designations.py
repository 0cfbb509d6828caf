from django.utils.translation import override

from core.staff.models import Person, Signature
from core.staff.roles import Role


def test_a_usual_designation_is_shown_in_hindi_and_any_other_as_typed():
    signature = Signature(name="Ira", designation="Traffic Inspector")
    with override("hi"):
        assert Person(designation="Principal").title == Role.PRINCIPAL.label != "Principal"
        assert Person(designation="Save").title == "Save"
        assert signature.signer_shown == f"Ira, {Role.TI.label}"
        assert str(signature) == "Ira, Traffic Inspector"
