from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from core.api import Input
from core.imports import services
from core.imports.importer import IMPORTERS, Importer, Source
from core.imports.jobs import queueing
from core.imports.models import ImportJob, ImportRun
from core.sheets import limits, sheet_response
from core.staff.api.base import Scoped, SignatureSerializer, authenticator_code_field, take_signer_if_any
from core.staff.roles import Role


class FileInput(Input):
    file = serializers.FileField(allow_empty_file=True)
    matching = serializers.JSONField(
        required=False,
        help_text='Headings that are not recognised, as {"heading in the file": "column key"}, '
        'and answers to the `asks` of a report, as {"its key": "one of its choices"}.',
    )

    def validate_matching(self, matching: Any) -> dict[str, str]:
        if not (isinstance(matching, dict) and all(isinstance(key, str) for key in matching.values())):
            raise serializers.ValidationError(_("Give an object of headings and the keys of their columns."))
        return matching

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        file, matching = attrs.pop("file"), attrs.pop("matching", {})
        return attrs | {"source": Source(file.read(limits.MAX_BYTES + 1), file.name, matching)}


class ImportLoadInput(Input):
    skip_bad_rows = serializers.BooleanField(default=False)
    password = serializers.CharField(
        required=False,
        write_only=True,
        trim_whitespace=False,
        help_text="Your signature, for a file that changes who is competent.",
    )
    authenticator_code = authenticator_code_field()


class KindInput(Input):
    kind = serializers.CharField(help_text="As in the name of the command: stations, register, medicals…")

    def validate_kind(self, kind: str) -> Importer:
        if kind not in IMPORTERS:
            raise serializers.ValidationError(
                _("Choose one of: %(kinds)s.") % {"kinds": ", ".join(IMPORTERS)}
            )
        return IMPORTERS[kind]


class ImportInput(KindInput, FileInput, ImportLoadInput):
    dry_run = serializers.BooleanField(default=False)


class ExportInput(KindInput):
    ending = serializers.ChoiceField(["xlsx", "csv", "tsv"], default="xlsx")


class FileProblemSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class ReadQuestionSerializer(serializers.Serializer[Any]):
    type = serializers.CharField()
    rule = serializers.CharField(allow_null=True)
    text = serializers.CharField()
    text_hi = serializers.CharField()
    options = serializers.ListField(child=serializers.CharField())
    answers = serializers.ListField(child=serializers.CharField())


class ReadClauseSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    text = serializers.CharField()
    text_hi = serializers.CharField(required=False, help_text="Where the file has both languages.")


class ReadRuleSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    title = serializers.CharField()
    title_hi = serializers.CharField(required=False, help_text="Where the file has both languages.")
    chapter = serializers.CharField()
    clauses = ReadClauseSerializer(many=True)


class FileAskSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    prompt = serializers.CharField()
    choices = serializers.DictField(child=serializers.CharField())
    answer = serializers.CharField(help_text="Empty while its rows wait for one.")
    lasting = serializers.BooleanField(help_text="Whether an answer on the page is remembered.")


class ImportReportSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(allow_null=True, help_text="The import, or null if nothing was loaded.")
    created = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    notices = FileProblemSerializer(many=True)
    errors = FileProblemSerializer(many=True)  # type: ignore[assignment]
    asks = FileAskSerializer(many=True, required=False)
    skipped = FileProblemSerializer(many=True, required=False, help_text="For questions only.")
    rules = ReadRuleSerializer(many=True, required=False, help_text="For rules only.")
    questions = ReadQuestionSerializer(many=True, required=False, help_text="For questions only.")


class ImportSerializer(serializers.ModelSerializer[ImportRun]):
    kind = serializers.CharField(source="importer")
    sha256 = serializers.CharField()
    loaded_by = serializers.CharField(
        source="loaded_by.employee_id", allow_null=True, help_text="Null for the server's command line."
    )
    signature = SignatureSerializer(allow_null=True)

    class Meta:
        model = ImportRun
        fields = [
            "id",
            "kind",
            "file_name",
            "sha256",
            "loaded_by",
            "loaded_at",
            "signature",
            "created",
            "unchanged",
            "refused",
        ]


class ImportProgressSerializer(serializers.Serializer[Any]):
    stage = serializers.CharField(help_text="waiting, reading, checking or saving.")
    done = serializers.IntegerField()
    total = serializers.IntegerField(allow_null=True, help_text="Null while the work cannot be counted.")


class ImportJobSerializer(serializers.ModelSerializer[ImportJob]):
    kind = serializers.CharField(source="importer")
    progress = ImportProgressSerializer(allow_null=True, help_text="Null once the job has ended.")
    report = serializers.SerializerMethodField()

    class Meta:
        model = ImportJob
        fields = [
            *("id", "kind", "file_name", "dry_run", "skip_bad_rows", "asked_at", "ended_at"),
            *("status", "progress", "failure_code", "failure", "report"),
        ]

    @extend_schema_field(ImportReportSerializer(allow_null=True))
    def get_report(self, job: ImportJob) -> dict[str, Any] | None:
        return {"id": job.run_id, **job.report} if job.report else None


def _accepted(job: ImportJob) -> Response:
    status_url = reverse("api:importjob-detail", args=[job.pk])
    return Response(ImportJobSerializer(job).data, 202, headers={"Location": status_url})


class ImportJobs(Scoped[ImportJob], mixins.RetrieveModelMixin, viewsets.GenericViewSet[ImportJob]):
    access = tuple(Role)
    queryset = ImportJob.objects.defer("refused_sheet")
    serializer_class = ImportJobSerializer

    @extend_schema(request=ImportLoadInput, responses={202: ImportJobSerializer})
    @action(detail=True, methods=["post"])
    def load(self, request: Request, **_kwargs: Any) -> Response:
        """Loads what a finished dry run showed. A signature then covers its counts too."""
        preview, entered = self.get_object(), ImportLoadInput.read(request)
        signer = take_signer_if_any(request, entered)
        return _accepted(queueing.queue_load(actor=self.caller, preview=preview, signer=signer, **entered))


class Imports(Scoped[ImportRun], viewsets.ReadOnlyModelViewSet[ImportRun]):
    access = tuple(Role)
    queryset = ImportRun.objects.select_related("loaded_by", "signature")
    serializer_class = ImportSerializer
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=ImportInput,
        responses={202: ImportJobSerializer, **dict.fromkeys((200, 201, 422), ImportReportSerializer)},
    )
    def create(self, request: Request) -> Response:
        """Loads a file: 201 when loaded, 200 after a clean dry run, 422 when errors kept it out.

        A file over 100 KB gets 202 and a job, whose address is in the `Location` header.
        """
        entered = ImportInput.read(request)
        importer, signer = entered.pop("kind"), take_signer_if_any(request, entered)
        if queueing.is_big(entered["source"]):
            return _accepted(
                queueing.queue_import(actor=self.caller, importer=importer, signer=signer, **entered)
            )
        outcome = services.run_import(actor=self.caller, importer=importer, signer=signer, **entered)
        status = 201 if outcome.run else 422 if outcome.report.errors else 200
        return Response({"id": outcome.run.pk if outcome.run else None, **outcome.report.as_json()}, status)

    @extend_schema(
        parameters=[ExportInput], responses={(200, "application/octet-stream"): OpenApiTypes.BINARY}
    )
    @action(detail=False)
    def export(self, request: Request) -> HttpResponse:
        """The medicals, assurances or qualifications that you may see, as a file that loads again."""
        asked = ExportInput(data=request.query_params)
        asked.is_valid(raise_exception=True)
        importer, ending = asked.validated_data["kind"], asked.validated_data["ending"]
        return sheet_response(
            f"{importer.name}.{ending}", *services.export(actor=self.caller, importer=importer)
        )


router = SimpleRouter()
router.register("imports", Imports)
router.register("import-jobs", ImportJobs)
urlpatterns = router.urls
