import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('attempts', '0001_initial'),
        ('certificates', '0001_initial'),
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Case',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('certificate', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='cases', to='certificates.certificate')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='cases', to=settings.AUTH_USER_MODEL)),
                ('route', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS')], max_length=3)),
                ('circumstances', models.TextField()),
                ('state', models.CharField(choices=[('examining', 'With the examiners'), ('countersigning', 'With the countersigner'), ('granted', 'Granted'), ('refused', 'Refused'), ('failed', 'Not satisfactory'), ('withdrawn', 'Withdrawn'), ('closed', 'Closed')], db_index=True, default='examining', max_length=15)),
                ('round', models.PositiveSmallIntegerField(default=1)),
                ('examine_from', models.DateField()),
                ('opened_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('opened_at', models.DateTimeField()),
                ('waiting_since', models.DateTimeField()),
                ('closed_at', models.DateTimeField(blank=True, null=True)),
                ('closed_because', models.CharField(blank=True, choices=[('superseded', 'A newer certificate has replaced this one.'), ('revoked', 'The certificate was revoked.'), ('voided', 'The certificate was voided.'), ('left_service', 'The holder has left service.'), ('not_operating', 'The holder no longer has an operating post.'), ('no_local_route', "The holder's post or grade no longer allows a local extension."), ('year_used', 'Nothing is left of the one year of extension.'), ('failed_refresher', 'The holder went to the refresher course and failed it.')], max_length=20)),
                ('extension', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='case', to='certificates.extension')),
            ],
            options={
                'ordering': ['-id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('closed_at', None)), fields=('certificate',), name='one_open_case'), models.CheckConstraint(condition=models.Q(models.Q(('closed_at', None), ('state__in', ('examining', 'countersigning'))), models.Q(models.Q(('state__in', ('examining', 'countersigning')), _negated=True), ('closed_at__isnull', False)), _connector='OR'), name='ended_case_has_its_time'), models.CheckConstraint(condition=models.Q(models.Q(('closed_because__gt', ''), ('state', 'closed')), models.Q(models.Q(('state', 'closed'), _negated=True), ('closed_because', '')), _connector='OR'), name='closed_case_has_its_cause'), models.CheckConstraint(condition=models.Q(('extension', None), ('state', 'granted'), _connector='OR'), name='only_a_granted_case_extends')],
            },
        ),
        migrations.CreateModel(
            name='Step',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('case', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='steps', to='extensions.case')),
                ('round', models.PositiveSmallIntegerField()),
                ('action', models.CharField(choices=[('endorse', 'Satisfactory, and recommended'), ('fail', 'Not satisfactory'), ('grant', 'Granted'), ('refuse', 'Refused'), ('send_back', 'Sent back'), ('withdraw', 'Withdrawn'), ('close', 'Closed')], max_length=10)),
                ('role', models.CharField(choices=[('principal', 'Principal'), ('instructor', 'Instructor'), ('ti', 'Traffic Inspector'), ('snt', 'S&T supervisor'), ('safety', 'Safety officer'), ('area', 'Area officer'), ('keeper', 'Roster keeper'), ('auditor', 'Auditor'), ('admin', 'Administrator')], max_length=12)),
                ('actor', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('signature', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.signature')),
                ('remark', models.TextField(blank=True)),
                ('examined_on', models.DateField(blank=True, null=True)),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.attempt')),
                ('last_day', models.DateField(blank=True, null=True)),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('signature__isnull', False)), fields=('case', 'round', 'role'), name='role_signs_once_in_a_round'), models.CheckConstraint(condition=models.Q(models.Q(('action__in', ('endorse', 'fail')), ('examined_on__isnull', False), ('signature__isnull', False)), models.Q(('action__in', ('grant', 'refuse', 'send_back')), ('examined_on', None), ('signature__isnull', False)), models.Q(('action', 'withdraw'), ('examined_on', None), ('signature', None)), _connector='OR'), name='step_is_whole'), models.CheckConstraint(condition=models.Q(models.Q(('action', 'grant'), ('last_day__isnull', False)), models.Q(models.Q(('action', 'grant'), _negated=True), ('last_day', None)), _connector='OR'), name='grant_states_its_last_day')],
            },
        ),
    ]
