"""The columns of a register, under the names that offices give them."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from core.imports.lookups import EMPLOYEE_ID, NAME, column

# In "Post Held Now", for someone who does no train operational duty.
NOT_OPERATING = "Not operating"


_NUMBER = "No|Number|Num"
_CERTIFICATE = "Certificate|Cert|Certi|CC|Competency|CompetencyCertificate|CompetencyCert"
_EXTENSION = "Extension|Ext|Extn|LocalExtension"
_UNTIL = "Upto|Till|Until|To|Through"
_DATE_HI = "तिथि|दिनांक|तारीख"
_NUMBER_HI = "संख्या|सं|नंबर|नम्बर|नं|क्रमांक"

PAPER_COLUMNS = (
    EMPLOYEE_ID,
    replace(NAME, required=True),
    column(
        "post",
        _("Post"),
        "Post, Present|Current| Designation|Desig|Desgn|Desg|Design|Post, Post Held, Cadre, Job Title",
        "पदनाम, पद, वर्तमान पद, संवर्ग",
        required=True,
    ),
    column("grade", _("Grade"), "Grade, Gr, Grd, Pay|Present Grade, Level, Pay Level, ग्रेड, वेतन ग्रेड, श्रेणी"),
    column(
        "station",
        _("Station"),
        "Station|Stn Code, Station|Stn Name|, Posted|Working At, Place|Station of Posting, Posting",
        "Posting|Present|Working Station|Stn, HQ, Headquarters, Location",
        "स्टेशन कोड|नाम|, स्टेशन का नाम, तैनाती स्थान|स्टेशन|स्थल, कार्यस्थल, मुख्यालय",
        required=True,
    ),
    column(
        "number",
        _("Certificate No"),
        f"{_CERTIFICATE} {_NUMBER}|ID, Certificate, सक्षमता| प्रमाणपत्र {_NUMBER_HI}",
    ),
    column(
        "issued_on",
        _("Issued On"),
        f"Issued On, {_CERTIFICATE}| Issue|Issued|Issuing Date|Dt|On, Date|Dt of Issue|Issuance, DOI, Issued",
        f"Date of Issue| of| {_CERTIFICATE}, {_CERTIFICATE} Date, Valid|Validity From, Certified On",
        f"जारी करनेकी|होनेकी|की| {_DATE_HI}, निर्गम|निर्गत|निर्गमन की| {_DATE_HI}, {_DATE_HI} जारी",
    ),
    column(
        "last_day",
        _("Valid Upto"),
        f"Valid|Validity {_UNTIL}, {_CERTIFICATE} Valid {_UNTIL}, {_CERTIFICATE}| Validity|Expiry Date|",
        "Next|Refresher|RC|NextRefresher|Renewal|Competency| Due Date|On|, Date of Expiry|Validity|NextDue",
        "Expires On|, Last Valid| Day, Valid Upto Date, Next Refresher",
        f"Refresher|RC|Competency Valid| {_UNTIL}",
        f"वैधता|समाप्ति|वैधतासमाप्ति|नियत|देय|अगलीदेय|अगलीनियत की| {_DATE_HI}, वैधता, वैध|वैधता|मान्य तक, तक वैध|मान्य",
        "वैधता का अंतिम दिन",
    ),
    column(
        "institute",
        _("Issued By"),
        "Issued By, Issuing|Training| Institute|Authority|Centre|Center, Issuer, Name of Institute",
        "जारीकर्ता संस्थान|प्राधिकारी|, प्रशिक्षण| संस्थान, जारी करने वाला संस्थान|, द्वारा जारी",
    ),
    column(
        "extended_on",
        _("Extension Signed On"),
        f"{_EXTENSION} Signed|Granted|Given|Countersigned On|Date|, {_EXTENSION} Date|Dt, Extended On",
        f"Date of {_EXTENSION}, Countersigned On, विस्तार हस्ताक्षर|प्रतिहस्ताक्षर| की| {_DATE_HI}",
        "विस्तार पर हस्ताक्षर की तारीख",
    ),
    column(
        "extended_to",
        _("Extended Upto"),
        f"Extended|Extd|{_EXTENSION} Valid|Validity| {_UNTIL}, Validity Extended {_UNTIL}, Extended Validity",
        f"{_EXTENSION} Last|End|Expiry Day|Date, विस्तार|विस्तारित वैधता|वैध| तक, विस्तारित वैधता, तक विस्तारित",
        "विस्तार का अंतिम दिन",
    ),
    column(
        "left_on",
        _("Left On"),
        "Left On, Left Service On|, Leaving|Retirement|Exit|Separation Date, Retired|Resigned On, DOR, DOL",
        "Date of Leaving|LeavingService|Retirement|Exit|Separation|Superannuation, Last Day of Service",
        f"Last Working Day, सेवासमाप्ति|सेवानिवृत्ति|सेवाछोड़ने|छोड़ने की| {_DATE_HI}",
    ),
    column(
        "medical_due_on",
        _("Medical Due"),
        "Medical Due, Next| Medical|PME Due On|Date|, Next Medical|PME, Medical|PME Valid Upto|Till",
        f"अगली| चिकित्सा|मेडिकल|पीएमई परीक्षा|जांच|जाँच| देय|नियत {_DATE_HI}|",
    ),
    column("email", _("Email"), "Email ID|Address|, Mail ID, ईमेल आईडी|पता|"),
    replace(
        column(
            "mobile",
            _("Mobile number"),
            f"Mobile|Mob {_NUMBER}|, मोबाइल|मोबाईल|मो {_NUMBER_HI}|",
            f"CUG|Personal|Official Mobile|Mob {_NUMBER}|, Mobile|Mob CUG|Phone|Contact {_NUMBER}|",
            f"CUG|WhatsApp|CellPhone|Contact|Phone {_NUMBER}|, Cell|Ph {_NUMBER}",
            f"सीयूजी|संपर्क|सम्पर्क|फ़ोन|फोन|दूरभाष {_NUMBER_HI}|",
        ),
        incidental=True,
    ),
)

# What an export adds, so that loading it elsewhere gives the same answer for every moment.
EXACT_COLUMNS = (
    column("post_now", _("Post Held Now"), "Post Held Now"),
    column("issued_at", _("Time Of Signing"), "Time Of Signing"),
    column("extended_at", _("Time Of Countersigning"), "Time Of Countersigning"),
    column("extension_grade", _("Grade At Extension"), "Grade At Extension, विस्तार के समय ग्रेड"),
    column(
        "revoked_at",
        _("Revoked At"),
        f"Revoked At|On|From, Revocation Date, Date of Revocation, Cancelled On, रद्द करनेकी| {_DATE_HI}",
    ),
    column("revoked_because", _("Revoked Because"), "Revoked Because, Revocation Reason"),
    column("voided_at", _("Voided At"), "Voided At|On, अमान्य करने का समय"),
    column("voided_because", _("Voided Because"), "Voided Because, Void Reason, अमान्य करने का कारण"),
    column(
        "suspended_at",
        _("Suspended At"),
        f"Suspended At|On|From|Since, Suspension Date, Date of Suspension, निलंबन की| {_DATE_HI}",
        "निलंबन का समय",
    ),
    column(
        "suspended_because", _("Suspended Because"), "Suspended Because, Suspension Reason, निलंबन का कारण"
    ),
    column(
        "reinstated_at",
        _("Reinstated At"),
        f"Reinstated At|On, Reinstatement Date, Date of Reinstatement, बहाली की| {_DATE_HI}, बहाली का समय",
    ),
    column(
        "reinstated_because",
        _("Reinstated Because"),
        "Reinstated Because, Reinstatement Reason, बहाली का कारण",
    ),
)

COLUMNS = PAPER_COLUMNS + EXACT_COLUMNS
