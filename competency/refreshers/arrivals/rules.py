from datetime import date

# In per cent. Nobody is called from their station for less of a course, whatever its kind would accept.
_LEAST_SHARE = 50


def can_still_join(days: list[date], day: date, attendance_needed: int) -> bool:
    """Whether someone who began on this day could attend enough of the course to pass it."""
    left = sum(each >= day for each in days)
    return 100 * left >= max(attendance_needed, _LEAST_SHARE) * len(days)
