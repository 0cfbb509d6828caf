import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('rulebook', '0001_initial'),
        ('staff', '0007_register_meanings'),
        ('staff', '__first__'),
    ]

    operations = [
        migrations.CreateModel(
            name='AcknowledgementVoiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.TextField()),
                ('at', models.DateTimeField()),
                ('acknowledgement', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='rulebook.acknowledgement')),
                ('signature', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Circular',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('circular', 'Safety circular'), ('drive', 'Safety drive')], max_length=10)),
                ('number', models.CharField(max_length=40)),
                ('title', models.CharField(max_length=200)),
                ('title_hi', models.CharField(blank=True, max_length=200)),
                ('issued_on', models.DateField()),
                ('last_day', models.DateField(blank=True, null=True)),
                ('text', models.TextField(blank=True)),
                ('text_hi', models.TextField(blank=True)),
                ('pdf', models.CharField(blank=True, max_length=80)),
                ('cadres', models.JSONField()),
                ('places', models.JSONField(blank=True, default=list)),
                ('questions', models.JSONField(blank=True, default=list)),
                ('answer_key', models.JSONField(blank=True, default=dict)),
                ('key_digest', models.CharField(max_length=64)),
                ('circulated_at', models.DateTimeField()),
                ('signature', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'ordering': ['-issued_on', '-id'],
            },
        ),
        migrations.CreateModel(
            name='CircularVoiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.TextField()),
                ('at', models.DateTimeField()),
                ('circular', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='rulebook.circular')),
                ('signature', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='WrongTry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField()),
                ('circular', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='wrong_tries', to='rulebook.circular')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.RemoveConstraint(
            model_name='acknowledgement',
            name='slip_acknowledged_once',
        ),
        migrations.AddField(
            model_name='acknowledgement',
            name='signature',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature'),
        ),
        migrations.AddField(
            model_name='acknowledgement',
            name='signed_on',
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='acknowledgement',
            name='tries',
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
        migrations.AddField(
            model_name='acknowledgement',
            name='turn',
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
        migrations.AlterField(
            model_name='acknowledgement',
            name='slip',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='acknowledgements', to='rulebook.slip'),
        ),
        migrations.AddField(
            model_name='acknowledgement',
            name='circular',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='acknowledgements', to='rulebook.circular'),
        ),
        migrations.AddConstraint(
            model_name='acknowledgement',
            constraint=models.UniqueConstraint(fields=('slip', 'person', 'turn'), name='slip_acknowledged_once'),
        ),
        migrations.AddConstraint(
            model_name='acknowledgement',
            constraint=models.UniqueConstraint(fields=('circular', 'person', 'turn'), name='circular_acknowledged_once'),
        ),
        migrations.AddConstraint(
            model_name='acknowledgement',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('circular__isnull', False), ('slip', None)), models.Q(('circular', None), ('slip__isnull', False)), _connector='OR'), name='of_a_slip_or_a_circular'),
        ),
        migrations.AddConstraint(
            model_name='acknowledgement',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('signature', None), ('signed_on', None)), models.Q(('signature__isnull', False), ('signed_on__isnull', False)), _connector='OR'), name='paper_is_vouched_for'),
        ),
    ]
