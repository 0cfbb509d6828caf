from core.imports.commands import ImportCommand
from quizzes.bank.importing import QUESTIONS


class Command(ImportCommand):
    help = "Loads questions from GIFT, Aiken, Moodle XML, Excel or CSV."
    importer = QUESTIONS
