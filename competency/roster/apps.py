from django.apps import AppConfig


class RosterConfig(AppConfig):
    name = "competency.roster"

    def ready(self) -> None:
        import competency.roster.applications.notices
        import competency.roster.applications.receivers
        import competency.roster.breaches.notices
        import competency.roster.duty_changes.notices
        import competency.roster.duty_changes.receivers
        import competency.roster.sign_on.auditing
        import competency.roster.sign_on.notices
        import competency.roster.stops.notices
        import competency.roster.stops.receivers
        import competency.roster.sweep.notices
        import competency.roster.training.notices
        import competency.roster.training.receivers
        import competency.roster.transfers.receivers  # noqa: F401
        from competency.assurances import attendance, rostered
        from competency.refreshers.planning import leave
        from competency.roster.sign_on.attendance import coming_duties, days_worked, learning_duties
        from competency.roster.training.leave import leave_days

        attendance.register(days_worked)
        leave.register(leave_days)
        rostered.register(rostered.Readers(coming_duties, learning_duties))
