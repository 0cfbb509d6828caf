from django.apps import AppConfig


class OversightConfig(AppConfig):
    name = "competency.oversight"

    def ready(self) -> None:
        import competency.oversight.assessments.course_marks
        import competency.oversight.assessments.notices
        import competency.oversight.checklists.receivers
        import competency.oversight.grading.auditing
        import competency.oversight.grading.notices
        import competency.oversight.grading.receivers
        import competency.oversight.plans.notices
        import competency.oversight.plans.receivers
        import competency.oversight.visits.notices  # noqa: F401
