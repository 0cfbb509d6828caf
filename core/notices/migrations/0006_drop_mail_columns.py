from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("notices", "0005_fill_deliveries")]

    operations = [
        migrations.RemoveIndex(model_name="notice", name="outbox"),
        migrations.RemoveField(model_name="notice", name="mail_due_at"),
        migrations.RemoveField(model_name="notice", name="mail_failures"),
        migrations.RemoveField(model_name="notice", name="mailed_at"),
        migrations.RemoveField(model_name="mailbox", name="refused_address"),
    ]
