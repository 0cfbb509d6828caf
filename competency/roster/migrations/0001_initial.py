import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Duty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='duties', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='duties', to='staff.place')),
                ('day', models.DateField()),
                ('code', models.CharField(blank=True, max_length=4)),
                ('kind', models.CharField(choices=[('operating', 'Train operational duty'), ('office', 'Office duty'), ('rest', 'Rest'), ('leave', 'Leave'), ('training', 'Training')], max_length=10)),
                ('post', models.CharField(blank=True, choices=[('SM', 'Station master'), ('ASM', 'Assistant station master'), ('MTS', 'MTS'), ('Pointsman', 'Pointsman'), ('Controller', 'Controller'), ('Train Manager', 'Train manager'), ('Loco Pilot', 'Loco pilot')], max_length=20)),
                ('cadre', models.CharField(blank=True, choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('starts_at', models.DateTimeField()),
                ('ends_at', models.DateTimeField()),
                ('state', models.CharField(choices=[('active', 'Rostered'), ('blocked', 'Blocked'), ('relieved', 'Relieved'), ('cancelled', 'Cancelled')], default='active', max_length=10)),
                ('block_reason', models.CharField(blank=True, choices=[('unknown_person', 'Not in the register'), ('left_service', 'Left service'), ('suspended', 'Suspended'), ('no_certificate', 'No certificate'), ('revoked', 'Revoked'), ('expired', 'Expired')], max_length=20)),
                ('blocked_at', models.DateTimeField(blank=True, null=True)),
                ('relieves', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='reliefs', to='roster.duty')),
            ],
            options={
                'verbose_name_plural': 'duties',
                'ordering': ['starts_at', 'id'],
                'indexes': [models.Index(fields=['person', 'ends_at'], name='duty_by_person'), models.Index(fields=['station', 'day'], name='duty_by_station'), models.Index(fields=['state', 'ends_at'], name='duty_by_state')],
                'constraints': [models.CheckConstraint(condition=models.Q(('ends_at__gt', models.F('starts_at'))), name='duty_ends_after_start'), models.CheckConstraint(condition=models.Q(models.Q(('cadre__gt', ''), ('kind', 'operating'), ('post__gt', '')), models.Q(models.Q(('kind', 'operating'), _negated=True), ('cadre', ''), ('post', '')), _connector='OR'), name='only_operating_fills_post'), models.CheckConstraint(condition=models.Q(models.Q(('block_reason', ''), ('blocked_at', None), ('state', 'active')), models.Q(('block_reason__gt', ''), ('blocked_at__isnull', False), ('state__in', ['blocked', 'relieved'])), ('state', 'cancelled'), _connector='OR'), name='block_has_reason')],
            },
        ),
        migrations.CreateModel(
            name='RefusedDuty',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('asked_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='refused_duties', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('post', models.CharField(choices=[('SM', 'Station master'), ('ASM', 'Assistant station master'), ('MTS', 'MTS'), ('Pointsman', 'Pointsman'), ('Controller', 'Controller'), ('Train Manager', 'Train manager'), ('Loco Pilot', 'Loco pilot')], max_length=20)),
                ('starts_at', models.DateTimeField()),
                ('ends_at', models.DateTimeField()),
                ('reason', models.CharField(choices=[('unknown_person', 'Not in the register'), ('left_service', 'Left service'), ('suspended', 'Suspended'), ('no_certificate', 'No certificate'), ('revoked', 'Revoked'), ('expired', 'Expired'), ('check_failed', 'Could not be checked')], max_length=20)),
                ('route', models.CharField(choices=[('page', 'Page'), ('api', 'API'), ('import', 'Imported file'), ('server', 'Command line')], max_length=10)),
                ('duty', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='refused_sign_ons', to='roster.duty')),
                ('refused_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'verbose_name_plural': 'refused duties',
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='ShiftPost',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('code', models.CharField(max_length=4)),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('number', models.PositiveSmallIntegerField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'code', 'cadre'), name='shift_post_once')],
            },
        ),
        migrations.CreateModel(
            name='SignOn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('duty', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='sign_on', to='roster.duty')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='sign_ons', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='sign_ons', to='staff.place')),
                ('at', models.DateTimeField()),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='Breach',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sign_on', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='breaches', to='roster.signon')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='breaches', to=settings.AUTH_USER_MODEL)),
                ('station', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('reason', models.CharField(choices=[('unknown_person', 'Not in the register'), ('left_service', 'Left service'), ('suspended', 'Suspended'), ('no_certificate', 'No certificate'), ('revoked', 'Revoked'), ('expired', 'Expired')], max_length=20)),
                ('starts_at', models.DateTimeField()),
                ('ends_at', models.DateTimeField(blank=True, null=True)),
                ('noted_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'verbose_name_plural': 'breaches',
                'ordering': ['-starts_at', '-id'],
                'constraints': [models.UniqueConstraint(fields=('sign_on', 'starts_at'), name='breach_noted_once'), models.CheckConstraint(condition=models.Q(('ends_at__gte', models.F('starts_at'))), name='breach_runs_forwards')],
            },
        ),
        migrations.CreateModel(
            name='Handover',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sign_on', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='handover', to='roster.signon')),
                ('at', models.DateTimeField()),
                ('entered_at', models.DateTimeField()),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.CheckConstraint(condition=models.Q(('at__lte', models.F('entered_at'))), name='handover_is_past')],
            },
        ),
        migrations.CreateModel(
            name='StationShift',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('code', models.CharField(max_length=4)),
                ('name', models.CharField(blank=True, max_length=40)),
                ('starts', models.TimeField()),
                ('ends', models.TimeField()),
                ('withdrawn', models.BooleanField(default=False)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'code'), name='shift_code_once')],
            },
        ),
        migrations.CreateModel(
            name='SweepRun',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('finished_at', models.DateTimeField()),
            ],
        ),
    ]
