from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "quizzes.attempts"

    def ready(self) -> None:
        import quizzes.attempts.blueprints.notices
        import quizzes.attempts.late_answers.notices
        import quizzes.attempts.printed_papers.notices
        import quizzes.attempts.regrading.notices  # noqa: F401
        from quizzes import keys
        from quizzes.attempts.blueprints.receivers import warn_owners
        from quizzes.attempts.blueprints.shipped import load_quizzes
        from quizzes.attempts.papers.permissions import check_not_a_candidate, examines_paper_with, was_dealt
        from quizzes.attempts.printed_papers.receivers import warn_examiners
        from quizzes.bank import pictures
        from quizzes.bank.signals import shipped_loaded
        from quizzes.rulebook.signals import slip_publishing

        shipped_loaded.connect(load_quizzes)
        slip_publishing.connect(warn_owners)
        slip_publishing.connect(warn_examiners)
        keys.register(check_not_a_candidate)
        pictures.register(was_dealt)
        pictures.register(examines_paper_with)
