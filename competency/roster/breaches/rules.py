"""When someone on duty is warned."""

from datetime import timedelta

# Someone still on duty is warned this long before their cover ends.
WARNING = timedelta(hours=2)
