from typing import Self

from django.db import models
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.requirements.registry import LONGEST_REASON, reason_choices
from competency.roster.models.duty import scope_of
from competency.roster.rules import CHECK_FAILED
from core.audit.models import AppendOnly
from core.staff.models import Person, Place
from core.staff.posts import Post


def refusal_reasons() -> list[tuple[str, StrOrPromise]]:
    return [*reason_choices(), (CHECK_FAILED, _("Could not be checked"))]


REFUSAL_REASONS = lazy(refusal_reasons, list)()


class Route(models.TextChoices):
    PAGE = "page", _("Page")
    API = "api", _("API")
    IMPORT = "import", _("Imported file")
    SERVER = "server", _("Command line")


class RefusedDutyQuerySet(models.QuerySet["RefusedDuty"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(scope_of(user))


class RefusedDuty(AppendOnly):
    """An attempt to roster someone, or to sign on, that the gate refused."""

    # Empty where it came from the server's command line.
    asked_by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    person = models.ForeignKey(Person, models.PROTECT, related_name="refused_duties")
    station = models.ForeignKey(Place, models.PROTECT, related_name="+")
    post = models.CharField(max_length=20, choices=Post)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    reason = models.CharField(max_length=LONGEST_REASON, choices=refusal_reasons)
    route = models.CharField(max_length=10, choices=Route)
    # The rostered duty, where it was its sign-on that was refused.
    duty = models.ForeignKey("Duty", models.PROTECT, null=True, blank=True, related_name="refused_sign_ons")
    refused_at = models.DateTimeField(default=timezone.now)

    objects = RefusedDutyQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "refused duties"
        indexes = [models.Index(fields=["refused_at"], name="refusal_by_time")]

    def __str__(self) -> str:
        return f"{self.person} refused: {self.reason}"
