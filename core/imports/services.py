"""Planning and loading a file, the same for the command, the page and the API."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import uploads
from core.audit import installation, ledger
from core.errors import Forbidden, Refusal
from core.imports import loads, progress
from core.imports.importer import Importer, Plan, Report, Sheet, Source
from core.imports.models import ImportRun
from core.imports.remembering import recall
from core.sheets import Problem, UnmatchedColumns
from core.staff.authority import lacking, require_anywhere
from core.staff.models import Actor, Meaning, Person, Signature
from core.staff.roles import Role
from core.staff.signing import Fact, Signer, Statement, sign


@dataclass(frozen=True)
class ImportResult:
    report: Report
    # None after a dry run, and when errors kept the file out.
    run: ImportRun | None = None


def plan_import(*, actor: Actor, importer: Importer, source: Source) -> Plan:
    """Writes nothing. A file that cannot be read at all is a `Refusal`."""
    _check_role(actor, importer)
    progress.begin(progress.Stage.CHECKING)
    plan = importer.plan(recall(actor, importer, source), actor)
    plan.report.sort()
    plan.report.signers = plan.report.signers or importer.signers
    return plan


def can_load(report: Report, *, skip_bad_rows: bool) -> bool:
    return not report.errors or (skip_bad_rows and report.created + report.unchanged + report.offered > 0)


def run_import(
    *,
    actor: Actor,
    importer: Importer,
    source: Source,
    dry_run: bool = False,
    skip_bad_rows: bool = False,
    signer: Signer | None = None,
) -> ImportResult:
    """All or nothing, unless `skip_bad_rows`. Whatever is wrong with the file is in the report."""
    _check_role(actor, importer)
    try:
        importer.read(recall(actor, importer, source))
    except Refusal as refusal:
        return ImportResult(unreadable(importer, refusal))
    if dry_run:
        report = plan_import(actor=actor, importer=importer, source=source).report
        return ImportResult(report if can_load(report, skip_bad_rows=skip_bad_rows) else kept_out(report))

    def signature_for(plan: Plan) -> Signature | None:
        if plan.needs_signature and isinstance(actor, Person):
            return sign_for(actor, signer, source, plan.report)
        return None

    return plan_and_load(actor, importer, source, skip_bad_rows=skip_bad_rows, signature_for=signature_for)


def plan_and_load(
    actor: Actor,
    importer: Importer,
    source: Source,
    *,
    skip_bad_rows: bool,
    signature_for: Callable[[Plan], Signature | None],
    when_loaded: Callable[[ImportRun], None] = lambda _run: None,
) -> ImportResult:
    """`signature_for` runs ahead of the lock, once for each plan. `when_loaded` runs under it."""

    def attempt() -> ImportResult:
        since = loads.entries_from_now()
        plan = plan_import(actor=_afresh(actor), importer=importer, source=source)
        if not can_load(plan.report, skip_bad_rows=skip_bad_rows):
            return ImportResult(kept_out(plan.report))
        with loads.prepared(plan, actor, signature_for, since) as signature:
            run = load(actor, importer, source, plan, signature)
            when_loaded(run)
        return ImportResult(plan.report, run)

    return loads.until_it_holds(attempt)


def _afresh(actor: Actor) -> Actor:
    return Person.objects.get(pk=actor.pk) if isinstance(actor, Person) else actor


def unreadable(importer: Importer, refusal: Refusal) -> Report:
    return Report(errors=[problem_of(refusal)], extra=dict(importer.empty_extra))


def problem_of(refusal: Refusal) -> Problem:
    if isinstance(refusal, UnmatchedColumns):
        return Problem(refusal.row, str(refusal.missing[0].heading), str(refusal))
    return Problem(None, None, str(refusal))


def draft_import(
    *, actor: Person, source: Source, report: Report | None, signers: Sequence[Role] = (Role.PRINCIPAL,)
) -> Statement:
    """With no report, the statement names only the file, and one of `signers` may sign it."""
    signers = (report and report.signers) or signers
    role = next(filter(actor.holds, signers), None)
    if role is None:
        raise _needs_principal() if Role.PRINCIPAL in signers else lacking(*signers)
    authority = require_anywhere(actor, role)
    facts = [
        Fact("file", gettext_lazy("File"), source.tidy_name),
        Fact("sha256", gettext_lazy("Fingerprint (SHA-256)"), hashlib.sha256(source.data).hexdigest()),
    ]
    if report is None:
        return Statement(Meaning.IMPORT, authority, facts)
    facts += [
        Fact("created", gettext_lazy("New rows"), report.created),
        *report.facts,
        Fact("unchanged", gettext_lazy("Already on record"), report.unchanged),
        Fact("refused", gettext_lazy("Rows left out"), report.refused),
    ]
    return Statement(Meaning.IMPORT, authority, facts)


def export(*, actor: Actor, importer: Importer) -> Sheet:
    if importer.export is None:
        raise Refusal("no_export", _("Records of this kind are not exported here."), field="kind")
    if isinstance(actor, Person):
        require_anywhere(actor, *importer.exporters)
    return importer.export(actor)


def _check_role(actor: Actor, importer: Importer) -> None:
    if isinstance(actor, Person):
        require_anywhere(actor, *importer.roles)


def kept_out(report: Report) -> Report:
    return replace(report, created=0, facts=[])


def sign_for(actor: Person, signer: Signer | None, source: Source, report: Report) -> Signature:
    statement = draft_import(actor=actor, source=source, report=report)
    if signer is None or signer.person != actor:
        raise signature_needed()
    return sign(signer, statement)


def signature_needed() -> Forbidden:
    message = _("This file changes who is competent, so you must sign for it with your password.")
    return Forbidden("signature_needed", message, field="password")


def _needs_principal() -> Forbidden:
    message = _("This file changes who is competent, so a principal must load it and sign for it.")
    return Forbidden("needs_principal", message)


def load(
    actor: Actor, importer: Importer, source: Source, plan: Plan, signature: Signature | None
) -> ImportRun:
    """Call it under the lock, with a plan that still holds and the signature already checked."""
    installation.refuse_wrong_folder()
    plan.apply(actor, signature)
    report = plan.report
    run = ImportRun(
        importer=importer.name,
        file_name=source.tidy_name,
        file=uploads.store_any_size(source.data, None),
        loaded_by=actor if isinstance(actor, Person) else None,
        loaded_at=timezone.now(),
        signature=signature,
        created=report.created,
        unchanged=report.unchanged,
        refused=report.refused,
    )
    return ledger.save(run, "import.loaded", actor)
