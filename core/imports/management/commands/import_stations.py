from core.imports.commands import ImportCommand
from core.imports.importing import STATIONS


class Command(ImportCommand):
    help = "Loads stations, with their sections, units and corridors, from a spreadsheet."
    importer = STATIONS
