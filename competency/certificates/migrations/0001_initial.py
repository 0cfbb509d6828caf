import competency.certificates.models.certificate
import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('attempts', '0001_initial'),
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Certificate',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='certificates', to=settings.AUTH_USER_MODEL)),
                ('holder_name', models.CharField(max_length=120)),
                ('holder_employee_id', models.CharField(max_length=30)),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('number', models.CharField(max_length=60)),
                ('institute', models.CharField(blank=True, max_length=120)),
                ('number_key', models.TextField()),
                ('entry', models.PositiveSmallIntegerField(default=1)),
                ('issued_on', models.DateField()),
                ('starts_at', models.DateTimeField()),
                ('last_day', models.DateField()),
                ('examined_on', models.DateField(blank=True, null=True)),
                ('marks', models.PositiveSmallIntegerField(blank=True, help_text='Per cent.', null=True)),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.attempt')),
                ('scan', models.CharField(blank=True, max_length=80)),
                ('entered_late', models.BooleanField(default=False)),
                ('token', models.CharField(default=competency.certificates.models.certificate.new_token, max_length=22, unique=True)),
            ],
            options={
                'ordering': ['-starts_at', '-id'],
                'indexes': [models.Index(django.db.models.functions.text.Upper('number'), name='certificate_by_number')],
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='certificate_is_signed'), models.UniqueConstraint(fields=('number_key', 'entry'), name='number_once_in_an_institute'), models.CheckConstraint(condition=models.Q(('last_day__gte', models.F('issued_on'))), name='certificate_ends_after_issue')],
            },
        ),
        migrations.CreateModel(
            name='Extension',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('certificate', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='extensions', to='certificates.certificate')),
                ('signed_at', models.DateTimeField()),
                ('last_day', models.DateField()),
                ('grade', models.CharField(blank=True, max_length=2)),
                ('entered_late', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['signed_at', 'id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='extension_is_signed'), models.UniqueConstraint(fields=('certificate', 'last_day'), name='extension_once')],
            },
        ),
        migrations.CreateModel(
            name='Endorsement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('extension', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='endorsements', to='certificates.extension')),
                ('signature', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('examined_on', models.DateField()),
                ('remark', models.TextField()),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.attempt')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Flag',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='flags', to=settings.AUTH_USER_MODEL)),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('cause', models.CharField(choices=[('lapse', 'Lapse'), ('duty', 'Duty')], max_length=10)),
                ('since', models.DateTimeField()),
                ('flagged_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('person', 'cadre', 'cause', 'since'), name='flagged_once')],
            },
        ),
        migrations.CreateModel(
            name='Revocation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('certificate', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='revocation', to='certificates.certificate')),
            ],
            options={
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='revocation_is_signed')],
            },
        ),
        migrations.CreateModel(
            name='Standing',
            fields=[
                ('person', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='standing', serialize=False, to=settings.AUTH_USER_MODEL)),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('certificate', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='certificates.certificate')),
                ('last_day', models.DateField(db_index=True, null=True)),
                ('expires_at', models.DateTimeField(null=True)),
                ('extended', models.BooleanField()),
                ('revoked', models.BooleanField()),
                ('suspended', models.BooleanField()),
                ('covered_until', models.DateTimeField(db_index=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name='Suspension',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='suspensions', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-at', '-id'],
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='suspension_is_signed')],
            },
        ),
        migrations.CreateModel(
            name='Reinstatement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('suspension', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='reinstatement', to='certificates.suspension')),
            ],
            options={
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='reinstatement_is_signed')],
            },
        ),
        migrations.CreateModel(
            name='VoidRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('certificate', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='void_requests', to='certificates.certificate')),
            ],
            options={
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='voidrequest_is_signed')],
            },
        ),
        migrations.CreateModel(
            name='VoidRefusal',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('request', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='refusal', to='certificates.voidrequest')),
            ],
            options={
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='voidrefusal_is_signed')],
            },
        ),
        migrations.CreateModel(
            name='Voiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('source', models.CharField(choices=[('signed', 'Signed here'), ('paper', 'From paper'), ('import', 'From an imported register')], default='signed', max_length=10)),
                ('signature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('at', models.DateTimeField()),
                ('reason', models.TextField()),
                ('certificate', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='certificates.certificate')),
                ('countersignature', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(('signature__isnull', False), ('source', 'import'), _connector='OR'), name='voiding_is_signed')],
            },
        ),
    ]
