import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('rulebook', '0001_initial'),
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Question',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(blank=True, max_length=80)),
                ('topic', models.CharField(blank=True, max_length=200)),
                ('exam_only', models.BooleanField(default=False)),
                ('retired_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'constraints': [models.UniqueConstraint(condition=models.Q(('key', ''), _negated=True), fields=('key',), name='question_key_once')],
            },
        ),
        migrations.CreateModel(
            name='QuestionVersion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('question', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='versions', to='bank.question')),
                ('number', models.PositiveSmallIntegerField(default=1)),
                ('type', models.CharField(choices=[('single', 'One right option'), ('multiple', 'Several right options'), ('true_false', 'True or false'), ('numeric', 'A number'), ('short', 'Short answer'), ('matching', 'Matching'), ('ordering', 'Ordering')], max_length=10)),
                ('clause', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='questions', to='rulebook.clause')),
                ('whole_rule', models.BooleanField(default=False)),
                ('text', models.TextField(blank=True)),
                ('text_hi', models.TextField(blank=True)),
                ('picture', models.CharField(blank=True, max_length=80)),
                ('options', models.JSONField(default=list)),
                ('key', models.JSONField()),
                ('explanation', models.TextField(blank=True)),
                ('explanation_hi', models.TextField(blank=True)),
                ('cadres', models.JSONField(default=list)),
                ('safety_critical', models.BooleanField(default=False)),
                ('author', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('model_written', models.BooleanField(default=False)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('question', 'number'), name='version_number_once')],
            },
        ),
        migrations.CreateModel(
            name='Approval',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='approval', to='bank.questionversion')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='QuestionAct',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='acts', to='bank.questionversion')),
                ('act', models.CharField(choices=[('written', 'Written'), ('edited', 'Edited'), ('confirmed', 'Confirmed for the new text'), ('retired', 'Retired'), ('brought_back', 'Brought back')], max_length=12)),
                ('by', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('digest', models.CharField(max_length=64)),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.AddField(
            model_name='question',
            name='current',
            field=models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='bank.questionversion'),
        ),
    ]
