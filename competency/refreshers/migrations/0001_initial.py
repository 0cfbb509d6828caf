import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('attempts', '0001_initial'),
        ('certificates', '0001_initial'),
        ('staff', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Course',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('first_day', models.DateField(db_index=True)),
                ('last_day', models.DateField()),
                ('seats', models.PositiveSmallIntegerField()),
                ('cancelled', models.BooleanField(default=False)),
                ('cancelled_because', models.TextField(blank=True)),
                ('results_at', models.DateTimeField(blank=True, null=True)),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='courses', to='attempts.quiz')),
                ('institute', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='courses', to='staff.place')),
                ('signature', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'ordering': ['first_day', 'id'],
            },
        ),
        migrations.CreateModel(
            name='Booking',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('booked', 'Booked'), ('waiting', 'On the waiting list'), ('withdrawn', 'Withdrawn'), ('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent')], default='booked', max_length=10)),
                ('nominated_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('nominated_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='bookings', to=settings.AUTH_USER_MODEL)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='bookings', to='refreshers.course')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Result',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('outcome', models.CharField(choices=[('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent')], max_length=10)),
                ('marks', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('booking', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='result', to='refreshers.booking')),
                ('certificate', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='certificates.certificate')),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.attempt')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('signature', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'ordering': ['id'],
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Correction',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('outcome', models.CharField(choices=[('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent')], max_length=10)),
                ('marks', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('reason', models.TextField()),
                ('booking', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='corrections', to='refreshers.booking')),
                ('certificate', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='certificates.certificate')),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.attempt')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('signature', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
            ],
            options={
                'ordering': ['id'],
                'abstract': False,
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('certificate__isnull', False), ('outcome', 'passed')), models.Q(models.Q(('outcome', 'passed'), _negated=True), ('certificate', None)), _connector='OR'), name='only_a_passed_correction_has_a_certificate')],
            },
        ),
        migrations.AddConstraint(
            model_name='course',
            constraint=models.CheckConstraint(condition=models.Q(('last_day__gte', models.F('first_day'))), name='course_ends_after_start'),
        ),
        migrations.AddConstraint(
            model_name='course',
            constraint=models.CheckConstraint(condition=models.Q(('seats__gt', 0)), name='course_has_seats'),
        ),
        migrations.AddConstraint(
            model_name='course',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('results_at', None), ('signature', None)), models.Q(('cancelled', False), ('results_at__isnull', False), ('signature__isnull', False)), _connector='OR'), name='course_results_are_signed'),
        ),
        migrations.AddConstraint(
            model_name='booking',
            constraint=models.UniqueConstraint(condition=models.Q(('state__in', ('booked', 'waiting'))), fields=('person',), name='one_live_booking'),
        ),
        migrations.AddConstraint(
            model_name='result',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('certificate__isnull', False), ('outcome', 'passed')), models.Q(models.Q(('outcome', 'passed'), _negated=True), ('certificate', None)), _connector='OR'), name='only_a_passed_result_has_a_certificate'),
        ),
    ]
