from competency.qualifications.importing import QUALIFICATIONS
from core.imports.commands import ImportCommand


class Command(ImportCommand):
    help = "Loads other qualifications from a spreadsheet."
    importer = QUALIFICATIONS
