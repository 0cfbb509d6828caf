from django.apps import AppConfig


class RefreshersConfig(AppConfig):
    name = "competency.refreshers"

    def ready(self) -> None:
        from competency.certificates import extension_bars
        from competency.refreshers import notices  # noqa: F401
        from competency.refreshers.arrivals import notices as _told  # noqa: F401
        from competency.refreshers.arrivals import receivers as _arrivals  # noqa: F401
        from competency.refreshers.bookings import receivers as _seats  # noqa: F401
        from competency.refreshers.courses import failures
        from competency.refreshers.kinds import receivers as _kinds  # noqa: F401
        from competency.refreshers.marks.sheet import failing_on
        from competency.refreshers.resits import notices as _resits  # noqa: F401
        from competency.refreshers.results import extension_bar, receivers, reliance  # noqa: F401
        from quizzes.attempts.regrading.reliance import register

        extension_bars.register(extension_bar.check_not_failed)
        failures.register(failing_on)
        register(reliance.course_results)
