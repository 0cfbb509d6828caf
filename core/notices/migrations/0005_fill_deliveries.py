import re
from collections import defaultdict
from typing import Any

from django.db import migrations

# A refusal was noted for the reader. It belongs to each of their notices that failed and is not waiting.
MOVE_MAIL = """
INSERT INTO notices_delivery (notice_id, channel, due_at, failures, sent_at, refused_address)
SELECT notice.id, 'mail', mail_due_at, mail_failures, mailed_at,
       CASE WHEN mail_due_at IS NULL AND mailed_at IS NULL THEN COALESCE(refused_address, '') ELSE '' END
FROM notices_notice notice LEFT JOIN notices_mailbox ON reader_id = recipient_id
WHERE mail_due_at IS NOT NULL OR mailed_at IS NOT NULL OR mail_failures > 0
ORDER BY notice.id
"""
MOVE_BACK = """
UPDATE notices_notice SET mail_due_at = due_at, mail_failures = failures, mailed_at = sent_at
FROM notices_delivery WHERE notice_id = notices_notice.id AND channel = 'mail'
"""


def name_people(apps: Any, schema_editor: Any) -> None:
    """An earlier notice names its person only in words: "Name (employee ID)"."""
    Notice = apps.get_model("notices", "Notice")
    people = dict(apps.get_model("staff", "Person").objects.values_list("employee_id", "pk"))
    naming = defaultdict(list)
    for pk, data in Notice.objects.values_list("pk", "data").iterator():
        named = re.fullmatch(r".* \((.+)\)", data.get("person", ""), re.DOTALL)
        if named and named[1] in people:
            naming[people[named[1]]].append(pk)
    with schema_editor.connection.cursor() as cursor:
        pairs = [(person, pk) for person, ids in naming.items() for pk in ids]
        cursor.executemany("UPDATE notices_notice SET about_id = %s WHERE id = %s", pairs)
    # A restore migrates in one transaction, and PostgreSQL alters no table that has checks outstanding.
    schema_editor.connection.check_constraints(["notices_notice", "notices_delivery"])


class Migration(migrations.Migration):
    dependencies = [("notices", "0004_delivery")]

    operations = [migrations.RunSQL([MOVE_MAIL], [MOVE_BACK]), migrations.RunPython(name_people, migrations.RunPython.noop)]
