from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "quizzes.attempts"

    def ready(self) -> None:
        from core.audit import verification
        from quizzes.attempts import checks
        from quizzes.attempts.blueprints.notices import warn_owners
        from quizzes.attempts.shipped import load_quizzes
        from quizzes.bank import pictures
        from quizzes.bank.signals import shipped_loaded
        from quizzes.rulebook.signals import slip_publishing

        shipped_loaded.connect(load_quizzes)
        slip_publishing.connect(warn_owners)
        verification.register(checks.altered_exams)
        pictures.register(checks.was_dealt)
        pictures.register(checks.examines_paper_with)
