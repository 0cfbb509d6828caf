from datetime import timedelta

from quizzes.attempts.services.printed import answers_of, print_papers
from quizzes.attempts.supervising import pen
from quizzes.bank.marking import right_response


def run_out(attempt, minutes_ago=31):
    """Moves the paper back in time until its deadline has passed."""
    shift = attempt.deadline - attempt.started_at + timedelta(minutes=minutes_ago)
    attempt.started_at -= shift
    attempt.deadline -= shift
    attempt.save()


def print_for(world, exam, person):
    return print_papers(actor=world.ti, quiz=exam, people=[person]).printed_papers.get()


def typed_rightly(paper):
    return {
        f"q{answer.position}": pen.write(question, right_response(answer.key))
        for question, answer in zip(paper.paper, answers_of(paper), strict=True)
    }
