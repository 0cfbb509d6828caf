from quizzes.attempts.printed_papers import notation
from quizzes.attempts.printed_papers.services import answers_of, print_papers
from quizzes.bank.marking import right_response


def print_for(world, exam, person):
    return print_papers(actor=world.ti, quiz=exam, people=[person]).printed_papers.get()


def typed_rightly(paper):
    return {
        f"q{answer.position}": notation.write(question, right_response(answer.key))
        for question, answer in zip(paper.paper, answers_of(paper), strict=True)
    }
