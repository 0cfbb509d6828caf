import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('attempts', '0002_railway_words'),
        ('certificates', '0002_corrections'),
        ('qualifications', '0001_initial'),
        ('refreshers', '0002_kinds'),
        ('staff', '0008_visit_and_grading_months'),
        ('staff', '__first__'),
    ]

    operations = [
        migrations.CreateModel(
            name='Attendance',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('value', models.CharField(blank=True, max_length=8)),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('day', models.DateField()),
                ('booking', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='attendance', to='refreshers.booking')),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('booking', 'day'), name='one_attendance_a_day')],
            },
        ),
        migrations.CreateModel(
            name='Mark',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('value', models.CharField(blank=True, max_length=8)),
                ('entered_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('booking', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='marks', to='refreshers.booking')),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('paper', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='refreshers.kindpaper')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('booking', 'paper'), name='one_mark_for_a_paper')],
            },
        ),
        migrations.CreateModel(
            name='Resit',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('day', models.DateField()),
                ('cancelled', models.BooleanField(default=False)),
                ('booking', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='resits', to='refreshers.booking')),
                ('paper', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='refreshers.kindpaper')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('cancelled', False)), fields=('booking',), name='one_resit')],
            },
        ),
        migrations.CreateModel(
            name='SecondFailure',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('decision', models.TextField(blank=True)),
                ('decided_at', models.DateTimeField(blank=True, null=True)),
                ('booking', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='second_failures', to='refreshers.booking')),
                ('decided_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('earlier', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='refreshers.booking')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.RemoveConstraint(
            model_name='correction',
            name='only_a_passed_correction_has_a_certificate',
        ),
        migrations.RemoveConstraint(
            model_name='result',
            name='only_a_passed_result_has_a_certificate',
        ),
        migrations.AddField(
            model_name='correction',
            name='days_held',
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='correction',
            name='days_present',
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='correction',
            name='papers',
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name='correction',
            name='qualification',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='qualifications.qualification'),
        ),
        migrations.AddField(
            model_name='correction',
            name='set_aside_because',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='result',
            name='days_held',
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='result',
            name='days_present',
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='result',
            name='papers',
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.AddField(
            model_name='result',
            name='qualification',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='qualifications.qualification'),
        ),
        migrations.AddField(
            model_name='result',
            name='set_aside_because',
            field=models.TextField(blank=True),
        ),
        migrations.AlterField(
            model_name='booking',
            name='state',
            field=models.CharField(choices=[('booked', 'Booked'), ('waiting', 'On the waiting list'), ('withdrawn', 'Withdrawn'), ('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent'), ('set_aside', 'Set aside')], default='booked', max_length=10),
        ),
        migrations.AlterField(
            model_name='correction',
            name='outcome',
            field=models.CharField(choices=[('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent'), ('set_aside', 'Set aside')], max_length=10),
        ),
        migrations.AlterField(
            model_name='result',
            name='outcome',
            field=models.CharField(choices=[('passed', 'Passed'), ('failed', 'Failed'), ('absent', 'Absent'), ('set_aside', 'Set aside')], max_length=10),
        ),
        migrations.AddConstraint(
            model_name='result',
            constraint=models.CheckConstraint(condition=models.Q(('outcome', 'passed'), models.Q(('certificate', None), ('qualification', None)), _connector='OR'), name='only_a_passed_result_gives_anything'),
        ),
        migrations.AddField(
            model_name='correction',
            name='resit',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='result', to='refreshers.resit'),
        ),
        migrations.AddConstraint(
            model_name='correction',
            constraint=models.CheckConstraint(condition=models.Q(('outcome', 'passed'), models.Q(('certificate', None), ('qualification', None)), _connector='OR'), name='only_a_passed_correction_gives_anything'),
        ),
    ]
