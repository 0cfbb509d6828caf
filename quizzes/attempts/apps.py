from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "quizzes.attempts"

    def ready(self) -> None:
        from quizzes import keys
        from quizzes.attempts import permissions, picture_readers
        from quizzes.attempts.blueprints.notices import warn_owners
        from quizzes.attempts.services.overtaken import warn_examiners
        from quizzes.attempts.shipped import load_quizzes
        from quizzes.bank import pictures
        from quizzes.bank.signals import shipped_loaded
        from quizzes.rulebook.signals import slip_publishing

        shipped_loaded.connect(load_quizzes)
        slip_publishing.connect(warn_owners)
        slip_publishing.connect(warn_examiners)
        keys.register(permissions.check_not_a_candidate)
        pictures.register(picture_readers.was_dealt)
        pictures.register(picture_readers.examines_paper_with)
