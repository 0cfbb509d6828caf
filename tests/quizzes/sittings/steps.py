from datetime import timedelta


def run_out(attempt, minutes_ago=31):
    """Moves the paper back in time until its deadline has passed."""
    shift = attempt.deadline - attempt.started_at + timedelta(minutes=minutes_ago)
    attempt.started_at -= shift
    attempt.deadline -= shift
    attempt.save()
