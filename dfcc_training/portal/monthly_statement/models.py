import json
from collections.abc import Sequence
from datetime import date
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils.crypto import salted_hmac

from competency.requirements.models import Voiding
from core.audit.hashing import canonical, digest_of
from core.audit.models import AppendOnly
from core.staff.models import Person, Place, Signature
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.portal.monthly_statement.figures import Line
from dfcc_training.portal.monthly_statement.months import code_of


class SignedStatementQuerySet(models.QuerySet["SignedStatement"]):
    def visible_to(self, user: Person) -> Self:
        """For those who read the whole of its place in the register."""
        if user.holds(Role.PRINCIPAL):
            return self.all()
        return self.filter(place__within=user.place_ids(*RECORD_READERS))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class SignedStatement(AppendOnly):
    place = models.ForeignKey(Place, models.PROTECT, related_name="+")
    month = models.DateField()
    # The month's last day, or the day of signing if that came first.
    as_on = models.DateField()
    # The lines of the month and of the one before. They hold grades: the ledger's pages show no `content`.
    content = models.TextField()
    signature = models.ForeignKey(Signature, models.PROTECT, related_name="+")

    objects = SignedStatementQuerySet.as_manager()

    class Meta:
        ordering = ["-month", "-id"]

    def __str__(self) -> str:
        return f"{self.place}, {code_of(self.month)}"

    def get_absolute_url(self) -> str:
        return f"{reverse('monthly_statement:show')}?month={code_of(self.month)}&place={self.place_id}"

    @property
    def fingerprint(self) -> str:
        return digest_of(self.content)

    @property
    def verification_code(self) -> str:
        """The signer sees it on the review page, and it is printed on the PDF."""
        return self.fingerprint[:12]

    def keep(self, months: Sequence[Sequence[Line]]) -> None:
        # A small station's grades could be guessed from the hash, which auditors see.
        # The salt is not random, since the review and the signature must cover the same content.
        salt = salted_hmac(self._meta.label, f"{self.place_id} {self.month}", algorithm="sha256").hexdigest()
        kept = [[[*line[:-1], sorted(line.withheld)] for line in lines] for lines in months]
        self.content = canonical({"salt": salt, "months": kept})

    def kept(self) -> list[list[Line]]:
        return [
            [
                Line._make(
                    [
                        *who,
                        {figure: day and date.fromisoformat(day) for figure, day in days.items()},
                        frozenset(withheld),
                    ]
                )
                for *who, days, withheld in lines
            ]
            for lines in json.loads(self.content)["months"]
        ]


class StatementVoiding(Voiding):
    statement = models.OneToOneField(SignedStatement, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.statement}"
