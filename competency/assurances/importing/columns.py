"""The columns of a sheet of assurances, under the names that offices give them."""

from django.utils.translation import gettext_lazy as _

from core.imports.lookups import column

_IT = "SWR|Assurance|SWRAssurance"
_IT_HI = "आश्वासन|एसडब्ल्यूआर|एसडब्ल्यूआरआश्वासन|SWRआश्वासन"
_DATE_HI = "तिथि|दिनांक|तारीख"
_OWN = (
    f"Last| {_IT} Date|Dt|On|Signed|SignedOn|SignedDate|Given|GivenOn, Last| Assurance|SWRAssurance, "
    f"Date|Dt of Last| {_IT}, Assured On, {_IT_HI} की| {_DATE_HI}, आश्वासन"
)
# In a wider sheet, the heading must say what was signed.
SIGNED_ON_IN_FULL = column("signed_on", "", _OWN)
COLUMNS = (
    column(
        "station",
        _("Station"),
        "Station, Station|Stn Code|Name|, Name of Station, Signed At, स्टेशन कोड|नाम|, स्टेशन का नाम",
        required=True,
    ),
    column(
        "signed_on",
        _("Signed On"),
        "Signed On|Date|, Sign|Signing|Signature| Date|Dt, Date|Dt of Sign|Signing|Signature",
        f"Acknowledged On, हस्ताक्षर| की| {_DATE_HI}",
        _OWN,
        required=True,
    ),
)
