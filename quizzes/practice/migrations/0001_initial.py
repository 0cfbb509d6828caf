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
            name='Memory',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item', models.CharField(max_length=80)),
                ('version', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='bank.questionversion')),
                ('rule_version', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.ruleversion')),
                ('person', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('stability', models.FloatField()),
                ('difficulty', models.FloatField()),
                ('answered_at', models.DateTimeField()),
                ('due_on', models.DateField()),
                ('last_right', models.BooleanField()),
                ('days_right', models.PositiveSmallIntegerField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('person', 'item'), name='one_memory_of_an_item')],
            },
        ),
        migrations.CreateModel(
            name='Round',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('day', models.DateField()),
                ('rule', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.rule')),
            ],
        ),
        migrations.CreateModel(
            name='Turn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item', models.CharField(max_length=80)),
                ('version', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, to='bank.questionversion')),
                ('rule_version', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.ruleversion')),
                ('round', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='turns', to='practice.round')),
                ('reason', models.CharField(choices=[('changed', 'Changed by a correction slip'), ('wrong', 'Wrong last time'), ('due', 'Due for revision'), ('new', 'New question'), ('ahead', 'Extra practice')], max_length=8)),
                ('scenario', models.CharField(blank=True, max_length=60)),
                ('clause', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='rulebook.clause')),
                ('safety_critical', models.BooleanField()),
                ('question', models.JSONField()),
                ('key', models.JSONField()),
                ('explanation', models.JSONField()),
                ('response', models.JSONField(blank=True, null=True)),
                ('right', models.BooleanField(null=True)),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(fields=('round', 'item'), name='item_once_in_a_round'), models.CheckConstraint(condition=models.Q(models.Q(('scenario', ''), ('version__isnull', False)), models.Q(('scenario__gt', ''), ('version', None)), _connector='OR'), name='turn_of_question_or_scenario')],
            },
        ),
    ]
