import re
from collections import defaultdict
from datetime import datetime
from typing import Any

import django.db.models.deletion
from django.db import migrations, models
from django.utils.timezone import localdate

FOR_OFFICERS = ("ledger.head", "ledger.faults", "quiz.starved")


def tie_to_offices(apps: Any, schema_editor: Any) -> None:
    """An earlier notice about someone else goes with an appointment that its reader held at the time."""
    Notice, Person = apps.get_model("notices", "Notice"), apps.get_model("staff", "Person")
    places = list(apps.get_model("staff", "Place").objects.values_list("pk", "kind", "code", "parent", "parent__parent"))
    lineages = {pk: {pk, *above, None} for pk, _kind, _code, *above in places}
    stations = {code: pk for pk, kind, code, *_above in places if kind == "station"}
    posted = dict(Person.objects.values_list("employee_id", "place"))
    appointments = defaultdict(list)
    for each in apps.get_model("staff", "Appointment").objects.select_related("person").order_by("pk"):
        appointments[each.person].append(each)
    for reader, theirs in appointments.items():
        tied = defaultdict(list)
        for pk, code, data, at in Notice.objects.filter(recipient=reader).values_list("pk", "code", "data", "created_at"):
            named = re.fullmatch(r"(.*) \((\S+)\)", data.get("person", ""))
            name, employee_id = named.groups() if named else (None, None)
            is_own = employee_id == reader.employee_id or (name == reader.name and employee_id not in posted)
            if code not in FOR_OFFICERS and (is_own or not named):
                continue
            held = [each.place_id for each in theirs if was_held(each, at)] or [theirs[0].place_id]
            about = (stations.get(data.get("station")), posted.get(employee_id))
            tied[next((place for place in about if place and lineages[place] & {*held}), held[0])].append(pk)
        for place, ids in tied.items():
            for start in range(0, len(ids), 500):
                Notice.objects.filter(pk__in=ids[start : start + 500]).update(by_office=True, place=place)


def was_held(appointment: Any, at: datetime) -> bool:
    day = localdate(at)
    in_days = appointment.first_day <= day <= (appointment.last_day or day)
    return bool(in_days and appointment.entered_at <= at <= (appointment.ended_at or at))


class Migration(migrations.Migration):
    dependencies = [("notices", "0001_initial"), ("staff", "0001_initial")]

    operations = [
        migrations.AddField(
            model_name="notice", name="by_office", field=models.BooleanField(db_default=False, default=False)
        ),
        migrations.AddField(
            model_name="notice",
            name="place",
            field=models.ForeignKey(
                blank=True,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="staff.place",
            ),
        ),
        migrations.RunPython(tie_to_offices, migrations.RunPython.noop),
    ]
