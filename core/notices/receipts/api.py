from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.notices.receipts.queries import Progress, Receipt, lately_urgent, receipts_of
from core.staff.access import SIGNED_IN, caller
from core.staff.models import Person


class ReceiptSerializer(serializers.Serializer[Receipt]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    progress = serializers.ChoiceField(Progress.choices)
    at = serializers.DateTimeField(help_text="When it was read, or else sent, or else made.")
    sent_by = serializers.ListField(child=serializers.CharField())
    call = serializers.CharField(help_text="Their mobile number, until they have read it.")


class ReceiptsSerializer(serializers.Serializer[dict[str, list[Receipt]]]):
    readers = ReceiptSerializer(many=True)


class Receipts(APIView):
    access = SIGNED_IN

    def find(self, user: Person, pk: int) -> list[Receipt]:
        raise NotImplementedError

    @extend_schema(responses=ReceiptsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Whether the last urgent notice of this record was sent and read."""
        return Response(ReceiptsSerializer({"readers": self.find(caller(request), pk)}).data)


class PersonReceipts(Receipts):
    def find(self, user: Person, pk: int) -> list[Receipt]:
        return receipts_of(lately_urgent(get_object_or_404(Person.objects.visible_to(user), pk=pk), user))
