from core.notices.models import Notice
from quizzes.attempts.blueprints.services import create
from quizzes.attempts.blueprints.terms import Part, Terms
from quizzes.rulebook.models import Rule


def set_exam(actor, reference="GR 199", questions=5, **terms):
    part = Part(Rule.objects.get(reference=reference), questions)
    usual = {"title": "Ballast", "mode": "exam", "minutes": 10, "cadre": "sm", "parts": [part]}
    return create(actor=actor, terms=Terms(**usual | terms))


def told(code):
    return [notice.recipient for notice in Notice.objects.filter(code=code)]
