import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('roster', '0009_applications'),
        ('staff', '0009_mobile'),
        ('staff', '__first__'),
    ]

    operations = [
        migrations.CreateModel(
            name='SignOnVoiding',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.TextField()),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('entered_by', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('handover', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='voiding', to='roster.handover')),
                ('sign_on', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='voidings', to='roster.signon')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(condition=models.Q(('handover', None)), fields=('sign_on',), name='sign_on_voided_once')],
            },
        ),
        migrations.AddField(
            model_name='handover',
            name='from_paper',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='handover',
            name='stands_for',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='handover', to='roster.signon'),
        ),
        migrations.AddField(
            model_name='signon',
            name='entered_at',
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name='signon',
            name='is_open',
            field=models.BooleanField(default=True),
        ),
        migrations.AddField(
            model_name='signon',
            name='stands_for',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='sign_on', to='roster.duty'),
        ),
        migrations.AlterField(
            model_name='handover',
            name='sign_on',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='every_handover', to='roster.signon'),
        ),
        migrations.AlterField(
            model_name='signon',
            name='duty',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='every_sign_on', to='roster.duty'),
        ),
        migrations.AddIndex(
            model_name='signon',
            index=models.Index(condition=models.Q(('is_open', True)), fields=['id'], name='on_duty_by_id'),
        ),
        migrations.AddIndex(
            model_name='signon',
            index=models.Index(condition=models.Q(('is_open', True)), fields=['person'], name='on_duty_by_person'),
        ),
        migrations.AddIndex(
            model_name='signon',
            index=models.Index(condition=models.Q(('is_open', True)), fields=['station'], name='on_duty_by_station'),
        ),
    ]
