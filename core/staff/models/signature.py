from django.db import models
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.staff.designations import designation_shown
from core.staff.models.appointment import Appointment
from core.staff.models.person import Person
from core.staff.roles import Role


class Meaning(models.TextChoices):
    """What a signer declares by signing. A code keeps its words for good, so new words take a new code."""

    ISSUE = "issue", _("I certify that these staff were examined and found competent.")
    COURSE_RESULTS = "course_results", _("These are the true results of this course.")
    RECORD_PAPER = "record_paper", _("I have seen the paper certificate, and this entry is true to it.")
    IMPORT = "import", _("I vouch that this file is true to the paper register.")
    TAKE_OFF_DUTY = "take_off_duty", _("I take this person off train duty.")
    RESTORE_TO_DUTY = "restore_to_duty", _("I restore this person to duty.")
    REVOKE = "revoke", _("I revoke this certificate for good.")
    VOID = "void", _("This certificate was entered by mistake, and I void it.")
    AGREE_TO_VOID = "agree_to_void", _("I agree to this void, which makes the earlier validity apply again.")
    DECLINE_VOID = "decline_void", _("I do not agree to this void.")
    CORRECT = "correct", _("This certificate was entered with a mistake, and these are its true details.")
    CONFIRM_CORRECTION = "confirm_correction", _("I agree to this correction, which adds validity.")
    DECLINE_CORRECTION = "decline_correction", _("I do not agree to this correction.")
    ENDORSE = (
        "endorse",
        _("I examined this person, found their knowledge satisfactory, and recommend extension."),
    )
    FAIL = "fail", _("I examined this person and found their knowledge not satisfactory.")
    GRANT = "grant", _("I countersign, and extend this certificate to the day stated.")
    REFUSE = "refuse", _("I refuse this extension.")
    SEND_BACK = "send_back", _("I send this case back for fresh endorsements.")
    SET_MODE = (
        "set_mode",
        _("I order that this unit applies this requirement in this way from the day stated."),
    )
    WITHDRAW_MODE = "withdraw_mode", _("I withdraw this change before it takes effect.")
    RECORD_MEDICAL = (
        "record_medical",
        _("I have seen the doctor's certificate, and this entry is true to it."),
    )
    CONFIRM_MEDICAL_DUE = "confirm_medical_due", _("I have checked that the next medical is due on this day.")
    PUBLISH_SWR = "publish_swr", _("These are the station's working rules from the day stated.")
    RECORD_ASSURANCE = "record_assurance", _("I have seen this assurance signed on paper.")
    SHORTEN_LEARNING = (
        "shorten_learning",
        _("I am satisfied that this person has learnt the station in fewer days."),
    )
    DEFINE_QUALIFICATION = "define_qualification", _("I order who needs this qualification, as stated.")
    RECORD_QUALIFICATION = "record_qualification", _("I have seen proof of this qualification.")
    COUNSEL = "counsel", _("I visited this station, and counselled these staff as stated.")
    RECORD_ACKNOWLEDGED = "record_acknowledged", _("I have seen these acknowledgements signed on paper.")
    ASSESS = "assess", _("I observed this person, and these are my findings.")
    CLOSE_ACTION = "close_action", _("I am satisfied that this has been done.")
    GRADE = "grade", _("These are my marks for these staff.")
    COUNTERSIGN_GRADE = "countersign_grade", _("I countersign this grading.")
    RETURN_GRADE = "return_grade", _("I send this grading back.")
    ISSUE_CIRCULAR = "issue_circular", _("I issue this circular to the staff stated.")
    SIGN_STATEMENT = "sign_statement", _("These figures are true to the registers.")
    VOID_RECORD = "void_record", _("This record was entered by mistake, and I void it.")

    # Only on past signatures.
    SUSPEND = "suspend", _("I suspend this person from train operational duty.")
    REINSTATE = "reinstate", _("I lift this person's suspension.")
    CONFIRM_VOID = "confirm_void", _("I agree to this void, which brings older cover back.")


class Signature(AppendOnly):
    """Name and authority are copied in, so that a later transfer or renaming changes no past record."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="signatures")
    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="+")
    name = models.CharField(max_length=120)
    designation = models.CharField(max_length=120)
    role = models.CharField(max_length=12, choices=Role)
    place_name = models.CharField(max_length=120)
    meaning = models.CharField(max_length=20, choices=Meaning)
    signed_at = models.DateTimeField()
    # What the review page showed, as canonical JSON, and its SHA-256.
    content = models.TextField()
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"{self.name}, {self.designation}"

    @property
    def signer_shown(self) -> str:
        return f"{self.name}, {designation_shown(self.designation)}"
