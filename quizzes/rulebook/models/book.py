"""Books, rules, and the dated versions that correction slips give them."""

from datetime import date
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q, Value
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.audit.models import AppendOnly
from core.staff.models import Person
from core.staff.roles import Role
from core.text import in_language
from quizzes.rulebook.models.circulated import Circulated

EDITORS = (Role.INSTRUCTOR, Role.PRINCIPAL)
WORDINGS = ("official", "official_hi", "digest", "digest_hi")
MOST_CLAUSES = 300
LONGEST_CLAUSE = 10_000
LONGEST_REASON = 500


class Titled(models.Model):
    title = models.CharField(max_length=200)
    title_hi = models.CharField(max_length=200, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return in_language(self.title, self.title_hi)


class Book(Titled):
    code = models.CharField(max_length=20, unique=True)
    # If not, its rules reach an exam paper only where the quiz names them.
    in_exams = models.BooleanField(default=True)


class RuleQuerySet(models.QuerySet["Rule"]):
    def published(self) -> Self:
        """Leaves out a rule that only a draft slip adds."""
        return self.filter(pk__in=RuleVersion.objects.published().values("rule"))

    def visible_to(self, user: Person) -> Self:
        return self.published()


class Rule(models.Model):
    book = models.ForeignKey(Book, models.PROTECT, related_name="rules")
    # Unique across books, since question files name a rule by this alone.
    reference = models.CharField(max_length=60, unique=True)
    order = models.PositiveIntegerField(default=0)
    # The heading under which an imported book prints it.
    chapter = models.CharField(max_length=200, blank=True)
    chapter_hi = models.CharField(max_length=200, blank=True)

    objects = RuleQuerySet.as_manager()

    class Meta:
        ordering = ["book_id", "order", "reference"]

    def __str__(self) -> str:
        return self.reference

    def get_absolute_url(self) -> str:
        return reverse("rulebook:rule", args=[self.pk])

    @property
    def chapter_heading(self) -> str:
        return in_language(self.chapter, self.chapter_hi)

    def latest_version(self) -> "RuleVersion | None":
        """The last one published, even if it is not in force yet."""
        return max(self.versions.published(), key=lambda each: each.turn, default=None) if self.pk else None


class SlipQuerySet(models.QuerySet["Slip"]):
    def drafts(self) -> Self:
        return self.filter(published_at=None)

    def circulated(self) -> Self:
        return self.exclude(circulated_at=None)

    def visible_to(self, user: Person) -> Self:
        return self.all() if user.holds(*EDITORS) else self.exclude(published_at=None)


class Slip(Circulated):
    sort = "slip"

    book = models.ForeignKey(Book, models.PROTECT, related_name="slips")
    number = models.PositiveSmallIntegerField()
    # Either is empty where it is not known.
    issued_on = models.DateField(null=True, blank=True)
    in_force_on = models.DateField(null=True, blank=True)
    # Empty while it is a draft.
    published_at = models.DateTimeField(null=True, blank=True)
    # Empty until it is put to staff, to read and acknowledge.
    circulated_at = models.DateTimeField(null=True, blank=True)
    shipped = models.BooleanField(default=False)
    pdf = models.CharField(max_length=80, blank=True)

    objects = SlipQuerySet.as_manager()

    class Meta:
        ordering = ["book_id", "number"]
        constraints = [
            models.UniqueConstraint(fields=["book", "number"], name="slip_number_once"),
            models.CheckConstraint(
                condition=Q(circulated_at=None) | Q(published_at__isnull=False), name="draft_not_circulated"
            ),
        ]

    def __str__(self) -> str:
        return _("Correction slip %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("rulebook:slip", args=[self.pk])

    @property
    def subject(self) -> str:
        return str(self.book)

    @property
    def is_draft(self) -> bool:
        return self.published_at is None


class Change(models.TextChoices):
    ADD = "add", _("Added")
    SUBSTITUTE = "substitute", _("Substituted")
    DELETE = "delete", _("Deleted")


class RuleVersionQuerySet(models.QuerySet["RuleVersion"]):
    def published(self) -> Self:
        return self.filter(Q(slip__isnull=True) | Q(slip__published_at__isnull=False))

    def visible_to(self, user: Person) -> Self:
        return self.published()

    def for_listing(self) -> Self:
        return self.select_related("rule__book", "slip")

    def for_reading(self) -> Self:
        return self.for_listing().prefetch_related("clauses")

    def begun_by(self, day: date) -> Self:
        """A version of unknown date counts from the earliest day on which it could have begun."""
        begins = Coalesce("in_force_from", "not_before", Value(date.min))
        return self.published().annotate(begins=begins).filter(begins__lte=day)

    def in_force_on(self, day: date) -> Self:
        """Each rule's latest version by that day, unless it deletes the rule."""
        later = Q(begins__gt=OuterRef("begins")) | Q(begins=OuterRef("begins"), pk__gt=OuterRef("pk"))
        successors = RuleVersion.objects.begun_by(day).filter(later, rule=OuterRef("rule"))
        return self.begun_by(day).filter(~Exists(successors)).exclude(change=Change.DELETE)


class RuleVersion(Titled):
    rule = models.ForeignKey(Rule, models.PROTECT, related_name="versions")
    # Empty for the book's own text.
    slip = models.ForeignKey(Slip, models.PROTECT, null=True, blank=True, related_name="versions")
    change = models.CharField(max_length=10, choices=Change, default=Change.ADD)
    in_force_from = models.DateField(null=True, blank=True)
    # Where the date is not known, but the version follows a slip whose date is.
    not_before = models.DateField(null=True, blank=True)
    # Shows whether another slip has overtaken a draft. Empty for a shipped version.
    drafted_at = models.DateTimeField(null=True, blank=True)

    objects = RuleVersionQuerySet.as_manager()

    class Meta:
        ordering = ["rule", "id"]
        constraints = [
            models.UniqueConstraint(fields=["rule", "slip"], name="rule_once_in_a_slip"),
            models.UniqueConstraint(fields=["rule"], condition=Q(slip=None), name="rule_once_in_its_book"),
            models.CheckConstraint(
                condition=Q(in_force_from=None) | Q(not_before=None), name="version_dated_one_way"
            ),
        ]

    def get_absolute_url(self) -> str:
        return f"{reverse('rulebook:rule', args=[self.rule_id])}?version={self.pk}"

    @property
    def earliest_day(self) -> date:
        return self.in_force_from or self.not_before or date.min

    @property
    def turn(self) -> tuple[date, int]:
        """Sorts a rule's versions in the order in which they take effect."""
        return self.earliest_day, self.pk

    @property
    def deletes(self) -> bool:
        return self.change == Change.DELETE

    @property
    def is_shipped(self) -> bool:
        return self.slip is None or self.slip.shipped


class Clause(models.Model):
    version = models.ForeignKey(RuleVersion, models.CASCADE, related_name="clauses")
    label = models.CharField(max_length=30, blank=True)
    position = models.PositiveSmallIntegerField()
    # Our own words, as a study aid.
    digest = models.TextField(blank=True)
    digest_hi = models.TextField(blank=True)
    official = models.TextField(blank=True)
    official_hi = models.TextField(blank=True)

    class Meta:
        ordering = ["version_id", "position"]
        constraints = [models.UniqueConstraint(fields=["version", "label"], name="clause_label_once")]

    def __str__(self) -> str:
        return f"{self.version.rule}{self.label}"

    def get_absolute_url(self) -> str:
        return f"{self.version.get_absolute_url()}#clause-{self.pk}"

    @property
    def wording(self) -> str:
        return in_language(self.official, self.official_hi)

    @property
    def summary(self) -> str:
        return in_language(self.digest, self.digest_hi)


class BookAct(AppendOnly):
    """Who published, circulated or added to the book, with the very text. Drafts stay out of the ledger."""

    # Empty for an act on the book's own text.
    slip = models.ForeignKey(Slip, models.PROTECT, null=True, blank=True, related_name="acts")
    # Empty for the server's command line.
    by = models.ForeignKey(Person, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField()
    content = models.TextField()

    def __str__(self) -> str:
        return f"{self.slip or ''} {self.by or ''}".strip()
