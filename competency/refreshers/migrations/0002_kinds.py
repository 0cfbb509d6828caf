import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('attempts', '0002_railway_words'),
        ('qualifications', '0001_initial'),
        ('refreshers', '0001_initial'),
        ('staff', '0008_visit_and_grading_months'),
        ('staff', '__first__'),
    ]

    operations = [
        migrations.CreateModel(
            name='CourseKind',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=80)),
                ('name_hi', models.CharField(max_length=80)),
                ('purpose', models.CharField(choices=[('initial', 'Initial course'), ('refresher', 'Refresher course'), ('promotional', 'Promotional course'), ('special', 'Special course')], max_length=12)),
                ('cadre', models.CharField(choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('attendance_needed', models.PositiveSmallIntegerField()),
                ('gives', models.CharField(choices=[('certificate', 'Competency certificate'), ('qualification', 'Another qualification'), ('nothing', 'Nothing')], max_length=14)),
                ('retired', models.BooleanField(default=False)),
                ('institute', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='course_kinds', to='staff.place')),
                ('qualification', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='qualifications.qualificationkind')),
                ('replaces', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='replacement', to='refreshers.coursekind')),
                ('set_by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['name', 'id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('attendance_needed__lte', 100)), name='attendance_is_per_cent'), models.CheckConstraint(condition=models.Q(models.Q(('gives', 'qualification'), ('qualification__isnull', False)), models.Q(models.Q(('gives', 'qualification'), _negated=True), ('qualification', None)), _connector='OR'), name='kind_names_its_qualification')],
            },
        ),
        migrations.CreateModel(
            name='KindPaper',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('mode', models.CharField(choices=[('written', 'Written'), ('oral', 'Oral'), ('practical', 'Practical')], max_length=10)),
                ('name', models.CharField(blank=True, max_length=40)),
                ('name_hi', models.CharField(blank=True, max_length=40)),
                ('maximum', models.PositiveSmallIntegerField()),
                ('pass_mark', models.PositiveSmallIntegerField()),
                ('checklist', models.BigIntegerField(blank=True, null=True)),
                ('exam', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='attempts.quiz')),
                ('kind', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='papers', to='refreshers.coursekind')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('pass_mark__gt', 0), ('pass_mark__lte', models.F('maximum'))), name='pass_mark_can_be_reached')],
            },
        ),
        migrations.RemoveConstraint(
            model_name='booking',
            name='one_live_booking',
        ),
        migrations.AddConstraint(
            model_name='booking',
            constraint=models.UniqueConstraint(condition=models.Q(('state__in', ('booked', 'waiting'))), fields=('person', 'course'), name='one_live_booking_on_a_course'),
        ),
        migrations.AddField(
            model_name='course',
            name='kind',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='courses', to='refreshers.coursekind'),
        ),
    ]
