from competency.qualifications.importing import QUALIFICATIONS
from core.imports.commands import ExportCommand


class Command(ExportCommand):
    help = "Writes all other qualifications as .xlsx, .csv or .tsv, for import_qualifications."
    importer = QUALIFICATIONS
