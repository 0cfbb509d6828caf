from competency.medicals.importing import MEDICALS
from core.imports.commands import ExportCommand


class Command(ExportCommand):
    help = "Writes all medical examinations as .xlsx, .csv or .tsv, for import_medicals."
    importer = MEDICALS
