import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('staff', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='Book',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('title_hi', models.CharField(blank=True, max_length=200)),
                ('code', models.CharField(max_length=20, unique=True)),
                ('in_exams', models.BooleanField(default=True)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Rule',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('book', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='rules', to='rulebook.book')),
                ('reference', models.CharField(max_length=60, unique=True)),
                ('order', models.PositiveIntegerField(default=0)),
            ],
            options={
                'ordering': ['book_id', 'order', 'reference'],
            },
        ),
        migrations.CreateModel(
            name='Slip',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('book', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='slips', to='rulebook.book')),
                ('number', models.PositiveSmallIntegerField()),
                ('issued_on', models.DateField(blank=True, null=True)),
                ('in_force_on', models.DateField(blank=True, null=True)),
                ('published_at', models.DateTimeField(blank=True, null=True)),
                ('circulated_at', models.DateTimeField(blank=True, null=True)),
                ('shipped', models.BooleanField(default=False)),
                ('pdf', models.CharField(blank=True, max_length=80)),
            ],
            options={
                'ordering': ['book_id', 'number'],
                'constraints': [models.UniqueConstraint(fields=('book', 'number'), name='slip_number_once'), models.CheckConstraint(condition=models.Q(('circulated_at', None), ('published_at__isnull', False), _connector='OR'), name='draft_not_circulated')],
            },
        ),
        migrations.CreateModel(
            name='Acknowledgement',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slip', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='acknowledgements', to='rulebook.slip')),
                ('person', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='acknowledgements', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('slip', 'person'), name='slip_acknowledged_once')],
            },
        ),
        migrations.CreateModel(
            name='BookAct',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('slip', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='acts', to='rulebook.slip')),
                ('by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('at', models.DateTimeField()),
                ('content', models.TextField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='RuleVersion',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('title_hi', models.CharField(blank=True, max_length=200)),
                ('rule', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='versions', to='rulebook.rule')),
                ('slip', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='versions', to='rulebook.slip')),
                ('change', models.CharField(choices=[('add', 'Added'), ('substitute', 'Substituted'), ('delete', 'Deleted')], default='add', max_length=10)),
                ('in_force_from', models.DateField(blank=True, null=True)),
                ('not_before', models.DateField(blank=True, null=True)),
                ('drafted_at', models.DateTimeField(blank=True, null=True)),
            ],
            options={
                'ordering': ['rule', 'id'],
                'constraints': [models.UniqueConstraint(fields=('rule', 'slip'), name='rule_once_in_a_slip'), models.UniqueConstraint(condition=models.Q(('slip', None)), fields=('rule',), name='rule_once_in_its_book'), models.CheckConstraint(condition=models.Q(('in_force_from', None), ('not_before', None), _connector='OR'), name='version_dated_one_way')],
            },
        ),
        migrations.CreateModel(
            name='Clause',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('version', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='clauses', to='rulebook.ruleversion')),
                ('label', models.CharField(blank=True, max_length=30)),
                ('position', models.PositiveSmallIntegerField()),
                ('digest', models.TextField(blank=True)),
                ('digest_hi', models.TextField(blank=True)),
                ('official', models.TextField(blank=True)),
                ('official_hi', models.TextField(blank=True)),
            ],
            options={
                'ordering': ['version_id', 'position'],
                'constraints': [models.UniqueConstraint(fields=('version', 'label'), name='clause_label_once')],
            },
        ),
    ]
