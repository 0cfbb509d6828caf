import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('bank', '0001_initial'),
        ('rulebook', '0001_initial'),
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='CodeTry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name='Quiz',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('title_hi', models.CharField(blank=True, max_length=200)),
                ('key', models.CharField(blank=True, max_length=80)),
                ('mode', models.CharField(choices=[('practice', 'Practice'), ('exam', 'Exam')], max_length=8)),
                ('cadre', models.CharField(blank=True, choices=[('sm', 'SM/ASM'), ('mts', 'MTS'), ('controller', 'Controller'), ('train_manager', 'Train manager'), ('loco_pilot', 'Loco pilot')], max_length=20)),
                ('minutes', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('tries', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('opens_at', models.DateTimeField(blank=True, null=True)),
                ('closes_at', models.DateTimeField(blank=True, null=True)),
                ('pass_mark', models.PositiveSmallIntegerField(default=60)),
                ('critical_fails', models.BooleanField(default=False)),
                ('review', models.CharField(choices=[('on_finishing', 'On finishing'), ('after_sitting', 'When the sitting is over'), ('never', 'Never')], default='on_finishing', max_length=15)),
                ('assigned_only', models.BooleanField(default=False)),
                ('owner', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('local', models.BooleanField(default=False)),
                ('withdrawn_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('key', ''), _negated=True), fields=('key',), name='quiz_key_once'), models.CheckConstraint(condition=models.Q(('pass_mark__lte', 100)), name='pass_mark_is_a_percentage'), models.CheckConstraint(condition=models.Q(('opens_at__lt', models.F('closes_at'))), name='quiz_opens_first'), models.CheckConstraint(condition=models.Q(('mode', 'practice'), ('minutes__isnull', False), _connector='OR'), name='exam_is_timed')],
            },
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quiz', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='assignments', to='attempts.quiz')),
                ('person', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('place', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='staff.place')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('person', None), ('place__isnull', False)), models.Q(('person__isnull', False), ('place', None)), _connector='OR'), name='assigned_to_person_or_place'), models.UniqueConstraint(fields=('quiz', 'person'), name='person_assigned_once'), models.UniqueConstraint(fields=('quiz', 'place'), name='place_assigned_once')],
            },
        ),
        migrations.CreateModel(
            name='BlueprintAct',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quiz', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='acts', to='attempts.quiz')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('content', models.TextField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='QuizPart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quiz', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='parts', to='attempts.quiz')),
                ('rule', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.rule')),
                ('questions', models.PositiveSmallIntegerField(default=0)),
                ('scenarios', models.PositiveSmallIntegerField(default=0)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Regrade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='regrades', to='bank.questionversion')),
                ('scenario', models.CharField(blank=True, max_length=60)),
                ('voided', models.BooleanField(default=False)),
                ('corrected', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='bank.questionversion')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('reason', models.CharField(max_length=500)),
            ],
            options={
                'ordering': ['-id'],
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('scenario', ''), ('version__isnull', False)), models.Q(('corrected', None), ('scenario__gt', ''), ('version', None)), _connector='OR'), name='regrade_of_question_or_scenario')],
            },
        ),
        migrations.CreateModel(
            name='Sitting',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quiz', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='sittings', to='attempts.quiz')),
                ('examiner', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('code', models.CharField(max_length=8)),
                ('opened_at', models.DateTimeField()),
                ('closed_at', models.DateTimeField(blank=True, null=True)),
                ('on_paper', models.BooleanField(default=False)),
            ],
            options={
                'ordering': ['-id'],
                'constraints': [models.UniqueConstraint(fields=('quiz', 'code'), name='start_code_once'), models.UniqueConstraint(condition=models.Q(('closed_at', None)), fields=('quiz', 'examiner'), name='one_open_sitting')],
            },
        ),
        migrations.CreateModel(
            name='Attempt',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('quiz', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='attempts', to='attempts.quiz')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='attempts', to=settings.AUTH_USER_MODEL)),
                ('sitting', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='attempts', to='attempts.sitting')),
                ('started_at', models.DateTimeField()),
                ('deadline', models.DateTimeField(blank=True, null=True)),
                ('finished_at', models.DateTimeField(blank=True, null=True)),
                ('extra_minutes', models.PositiveSmallIntegerField(default=0)),
                ('printed', models.BooleanField(default=False)),
                ('pass_mark', models.PositiveSmallIntegerField()),
                ('critical_fails', models.BooleanField()),
                ('paper', models.JSONField()),
                ('practice_score', models.PositiveSmallIntegerField(blank=True, null=True)),
            ],
            options={
                'ordering': ['-started_at', '-id'],
                'indexes': [models.Index(condition=models.Q(('finished_at', None)), fields=['deadline'], name='open_by_deadline')],
                'constraints': [models.UniqueConstraint(condition=models.Q(('finished_at', None)), fields=('person', 'quiz'), name='one_open_attempt'), models.UniqueConstraint(fields=('sitting', 'person'), name='one_attempt_in_a_sitting')],
            },
        ),
        migrations.CreateModel(
            name='AddedTime',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('attempt', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='added_times', to='attempts.attempt')),
                ('examiner', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('minutes', models.PositiveSmallIntegerField()),
                ('reason', models.TextField()),
                ('old_deadline', models.DateTimeField()),
                ('new_deadline', models.DateTimeField()),
                ('counted', models.JSONField(blank=True, default=list)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Answer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('attempt', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='answers', to='attempts.attempt')),
                ('position', models.PositiveSmallIntegerField()),
                ('version', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='answers', to='bank.questionversion')),
                ('scenario', models.CharField(blank=True, max_length=60)),
                ('clause', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.clause')),
                ('safety_critical', models.BooleanField(default=False)),
                ('key', models.JSONField()),
                ('explanation', models.JSONField()),
                ('response', models.JSONField(blank=True, null=True)),
                ('sequence', models.PositiveBigIntegerField(default=0)),
                ('flagged', models.BooleanField(default=False)),
                ('late_response', models.JSONField(blank=True, null=True)),
                ('voided', models.BooleanField(default=False)),
                ('mark', models.PositiveSmallIntegerField(blank=True, null=True)),
            ],
            options={
                'ordering': ['position'],
                'constraints': [models.UniqueConstraint(fields=('attempt', 'position'), name='one_answer_in_a_position'), models.CheckConstraint(condition=models.Q(models.Q(('scenario', ''), ('version__isnull', False)), models.Q(('scenario__gt', ''), ('version', None)), _connector='OR'), name='answer_to_question_or_scenario')],
            },
        ),
        migrations.CreateModel(
            name='LateDecision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('answer', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='late_decisions', to='attempts.answer')),
                ('sequence', models.PositiveBigIntegerField()),
                ('in_time', models.JSONField(blank=True, null=True)),
                ('late', models.JSONField()),
                ('accepted', models.BooleanField()),
                ('reason', models.TextField()),
                ('examiner', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(fields=('answer', 'sequence'), name='late_answer_decided_once')],
            },
        ),
        migrations.CreateModel(
            name='PrintedPaper',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sitting', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='printed_papers', to='attempts.sitting')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('minutes', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('pass_mark', models.PositiveSmallIntegerField()),
                ('critical_fails', models.BooleanField()),
                ('paper', models.JSONField()),
                ('keys', models.JSONField()),
                ('attempt', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='printed_paper', to='attempts.attempt')),
                ('cancelled_at', models.DateTimeField(blank=True, null=True)),
                ('cancelled_because', models.TextField(blank=True)),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.CheckConstraint(condition=models.Q(('attempt', None), ('cancelled_at', None), _connector='OR'), name='paper_entered_or_cancelled'), models.UniqueConstraint(fields=('sitting', 'person'), name='one_printed_paper_in_a_sitting')],
            },
        ),
        migrations.CreateModel(
            name='Result',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('attempt', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='results', to='attempts.attempt')),
                ('at', models.DateTimeField()),
                ('score', models.PositiveSmallIntegerField()),
                ('out_of', models.PositiveSmallIntegerField()),
                ('passed', models.BooleanField()),
                ('failed_critical', models.BooleanField(default=False)),
                ('answers_digest', models.CharField(max_length=64)),
                ('cause', models.CharField(choices=[('first', 'First marking'), ('late_accepted', 'Late answers accepted'), ('regrade', 'Regrade')], default='first', max_length=15)),
                ('by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('reason', models.CharField(blank=True, max_length=500)),
                ('regrade', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='results', to='attempts.regrade')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('cause', 'first')), fields=('attempt',), name='one_first_marking'), models.CheckConstraint(condition=models.Q(('score__lte', models.F('out_of'))), name='score_within_the_paper'), models.CheckConstraint(condition=models.Q(('passed', False), ('failed_critical', False), _connector='OR'), name='critical_failure_never_passes')],
            },
        ),
    ]
