from competency.assurances.importing import ASSURANCES
from core.imports.commands import ExportCommand


class Command(ExportCommand):
    help = "Writes all assurances of station working rules as .xlsx, .csv or .tsv, for import_assurances."
    importer = ASSURANCES
