from competency.certificates.models.certificate import (
    Certificate,
    CertificateState,
    Endorsement,
    Extension,
    Source,
)
from competency.certificates.models.correction import Correction, Replacement
from competency.certificates.models.standing import Flag, Standing
from competency.certificates.models.withdrawal import (
    Reinstatement,
    Revocation,
    Suspension,
    Voiding,
    VoidRefusal,
    VoidRequest,
)
from competency.certificates.rules.status import Status

__all__ = [
    "Certificate",
    "CertificateState",
    "Correction",
    "Endorsement",
    "Extension",
    "Flag",
    "Reinstatement",
    "Replacement",
    "Revocation",
    "Source",
    "Standing",
    "Status",
    "Suspension",
    "VoidRefusal",
    "VoidRequest",
    "Voiding",
]
