from typing import Any

from django.dispatch import receiver

from competency.roster.applications.notices import tell_of_overtaken
from competency.roster.sweep.signals import swept


@receiver(swept)
def tell_applicants(**_: Any) -> None:
    tell_of_overtaken()
