from django.apps import AppConfig


class AssurancesConfig(AppConfig):
    name = "competency.assurances"
