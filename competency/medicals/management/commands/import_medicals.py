from competency.medicals.importing import MEDICALS
from core.imports.commands import ImportCommand


class Command(ImportCommand):
    help = "Loads medical examinations from a spreadsheet."
    importer = MEDICALS
