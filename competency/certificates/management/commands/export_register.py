from competency.certificates.importing import REGISTER
from competency.certificates.importing.exporting import register_sheet
from core.imports.commands import ExportCommand
from core.imports.importer import Sheet
from core.staff.models import Person


class Command(ExportCommand):
    help = "Writes the whole register as .xlsx, .csv or .tsv, for import_register to read back."
    importer = REGISTER

    def sheet(self) -> Sheet:
        return register_sheet(Person.objects.all())
