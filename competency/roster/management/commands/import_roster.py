from competency.roster.importing import ROSTER
from core.imports.commands import ImportCommand


class Command(ImportCommand):
    help = "Loads duties from a spreadsheet: a row for each duty, or a grid. Each must pass the gate."
    importer = ROSTER
