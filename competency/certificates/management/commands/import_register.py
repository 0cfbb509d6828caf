from competency.certificates.importing import REGISTER
from core.imports.commands import ImportCommand


class Command(ImportCommand):
    help = "Loads staff, their certificates and their extensions from a spreadsheet."
    importer = REGISTER
