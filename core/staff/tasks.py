from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from core.pages.models import KeptAnswer


@shared_task
def clear_expired_sessions() -> None:
    SessionStore.clear_expired()
    KeptAnswer.objects.filter(ends_at__lt=timezone.now()).delete()
