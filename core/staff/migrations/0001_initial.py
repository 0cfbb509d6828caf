import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Place',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('corridor', 'Corridor'), ('unit', 'Unit'), ('section', 'Section'), ('station', 'Station'), ('institute', 'Training institute')], max_length=12)),
                ('parent', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='children', to='staff.place')),
                ('code', models.CharField(blank=True, max_length=12)),
                ('name', models.CharField(max_length=120)),
                ('name_hi', models.CharField(blank=True, max_length=120)),
                ('is_dfccil_institute', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['name', 'id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('code', ''), _negated=True), fields=('kind', 'code'), name='place_code_once'), models.CheckConstraint(condition=models.Q(models.Q(('kind__in', ['corridor', 'institute']), ('parent__isnull', True)), models.Q(('kind__in', ['unit', 'section', 'station']), ('parent__isnull', False)), _connector='OR'), name='place_has_its_parent')],
            },
        ),
        migrations.CreateModel(
            name='Person',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('employee_id', models.CharField(max_length=30, unique=True)),
                ('username', models.CharField(blank=True, max_length=30)),
                ('name', models.CharField(max_length=120)),
                ('post', models.CharField(blank=True, choices=[('SM', 'Station master'), ('ASM', 'Assistant station master'), ('MTS', 'MTS'), ('Pointsman', 'Pointsman'), ('Controller', 'Controller'), ('Train Manager', 'Train manager'), ('Loco Pilot', 'Loco pilot')], max_length=20)),
                ('designation', models.CharField(blank=True, max_length=120)),
                ('grade', models.CharField(blank=True, max_length=2)),
                ('place', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='people', to='staff.place')),
                ('left_on', models.DateField(blank=True, null=True)),
                ('medical_due_on', models.DateField(blank=True, null=True)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('disabled', models.BooleanField(default=False)),
                ('language', models.CharField(blank=True, max_length=2)),
                ('sign_in_round', models.PositiveIntegerField(db_default=0, default=0)),
            ],
            options={
                'ordering': ['name', 'id'],
                'indexes': [models.Index(fields=['name', 'id'], name='person_by_name'), models.Index(condition=models.Q(('left_on__isnull', False)), fields=['left_on'], name='leavers')],
                'constraints': [models.UniqueConstraint(condition=models.Q(('username__gt', '')), fields=('username',), name='username_once'), models.CheckConstraint(condition=models.Q(('employee_id', ''), _negated=True), name='person_has_employee_id')],
            },
        ),
        migrations.CreateModel(
            name='AccountReset',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='account_resets', to=settings.AUTH_USER_MODEL)),
                ('reason', models.CharField(max_length=200)),
                ('asked_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('decided_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('asked_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('done_at', models.DateTimeField(blank=True, null=True)),
                ('declined_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['-id'],
            },
        ),
        migrations.CreateModel(
            name='ApiToken',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='tokens', to=settings.AUTH_USER_MODEL)),
                ('name', models.CharField(max_length=80)),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('read_only', models.BooleanField(default=False)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('expires_at', models.DateTimeField()),
                ('revoked_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Appointment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='appointments', to=settings.AUTH_USER_MODEL)),
                ('role', models.CharField(choices=[('principal', 'Principal'), ('instructor', 'Instructor'), ('ti', 'Traffic Inspector'), ('snt', 'S&T supervisor'), ('safety', 'Safety officer'), ('area', 'Area officer'), ('keeper', 'Roster keeper'), ('auditor', 'Auditor'), ('admin', 'Administrator')], max_length=12)),
                ('place', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='appointments', to='staff.place')),
                ('first_day', models.DateField()),
                ('last_day', models.DateField(blank=True, null=True)),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('ended_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('last_day__isnull', True), ('last_day__gte', models.F('first_day')), _connector='OR'), name='appointment_ends_after_it_begins'), models.CheckConstraint(condition=models.Q(('place__isnull', False), ('role__in', ['admin', 'auditor']), _connector='OR'), name='appointment_has_its_place')],
            },
        ),
        migrations.CreateModel(
            name='PasswordCode',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='password_codes', to=settings.AUTH_USER_MODEL)),
                ('digest', models.CharField(max_length=64)),
                ('expires_at', models.DateTimeField()),
                ('used_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Policy',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('commissioned_on', models.DateField(blank=True, null=True)),
                ('case_window_days', models.PositiveSmallIntegerField(default=90)),
                ('evidence_days', models.PositiveSmallIntegerField(default=90)),
                ('rest_between_hours', models.PositiveSmallIntegerField(default=10)),
                ('weekly_work_hours', models.PositiveSmallIntegerField(default=54)),
                ('weekly_rest_hours', models.PositiveSmallIntegerField(default=30)),
                ('is_demo', models.BooleanField(default=False)),
            ],
            options={
                'constraints': [models.CheckConstraint(condition=models.Q(('id', 1)), name='one_policy')],
            },
        ),
        migrations.CreateModel(
            name='Posting',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='postings', to=settings.AUTH_USER_MODEL)),
                ('place', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('first_day', models.DateField()),
            ],
            options={
                'ordering': [models.OrderBy(models.F('first_day'), descending=True), '-id'],
            },
        ),
        migrations.CreateModel(
            name='SecondFactor',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='second_factors', to=settings.AUTH_USER_MODEL)),
                ('seed', models.CharField(max_length=64)),
                ('last_step', models.BigIntegerField()),
                ('recovery_digests', models.JSONField(default=list)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('ended_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'constraints': [models.UniqueConstraint(condition=models.Q(('ended_at', None)), fields=('person',), name='one_second_factor')],
            },
        ),
        migrations.CreateModel(
            name='Signature',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='signatures', to=settings.AUTH_USER_MODEL)),
                ('appointment', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.appointment')),
                ('name', models.CharField(max_length=120)),
                ('designation', models.CharField(max_length=120)),
                ('role', models.CharField(choices=[('principal', 'Principal'), ('instructor', 'Instructor'), ('ti', 'Traffic Inspector'), ('snt', 'S&T supervisor'), ('safety', 'Safety officer'), ('area', 'Area officer'), ('keeper', 'Roster keeper'), ('auditor', 'Auditor'), ('admin', 'Administrator')], max_length=12)),
                ('place_name', models.CharField(max_length=120)),
                ('meaning', models.CharField(choices=[('issue', 'I certify that these staff were examined and found competent.'), ('course_results', 'These are the true results of this course.'), ('record_paper', 'I have seen the paper certificate, and this entry is true to it.'), ('import', 'I vouch that this file is true to the paper register.'), ('suspend', 'I suspend this person from train operational duty.'), ('reinstate', "I lift this person's suspension."), ('revoke', 'I revoke this certificate for good.'), ('void', 'This certificate was entered by mistake, and I void it.'), ('confirm_void', 'I agree to this void, which brings older cover back.'), ('decline_void', 'I do not agree to this void.'), ('endorse', 'I examined this person, found their knowledge satisfactory, and recommend extension.'), ('fail', 'I examined this person and found their knowledge not satisfactory.'), ('grant', 'I countersign, and extend this certificate to the day stated.'), ('refuse', 'I refuse this extension.'), ('send_back', 'I send this case back for fresh endorsements.')], max_length=20)),
                ('signed_at', models.DateTimeField()),
                ('content', models.TextField()),
                ('digest', models.CharField(max_length=64)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Strength',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('station', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='strengths', to='staff.place')),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('minimum', models.PositiveSmallIntegerField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('station', 'cadre'), name='strength_once')],
            },
        ),
    ]
