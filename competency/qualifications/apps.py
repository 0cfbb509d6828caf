from django.apps import AppConfig


class QualificationsConfig(AppConfig):
    name = "competency.qualifications"
