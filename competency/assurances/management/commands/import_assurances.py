from competency.assurances.importing import ASSURANCES
from core.imports.commands import ImportCommand


class Command(ImportCommand):
    help = "Loads assurances of station working rules from a spreadsheet."
    importer = ASSURANCES
