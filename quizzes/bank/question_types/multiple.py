from django.utils.translation import gettext_lazy as _

from quizzes.bank.content import Key, Shape
from quizzes.bank.question_types.choice import Choice
from quizzes.bank.question_types.files import SheetRow


class Multiple(Choice):
    code = "multiple"
    label = _("Several right options")
    how = _("The candidate must tick every right option, and no other.")
    hint = printed_hint = _("Tick all that are right.")
    takes_several = True
    sheet_names = "Multiple answers, Multiple response, MSQ, Several right options"

    def from_sheet(self, row: SheetRow) -> Shape | None:
        """Only an export is sure to mean "tick all that are right" by "multiple"."""
        if row.exact and row.options() and row.answer:
            return self.code, tuple(row.options().values()), Key(right=row.right())
        return None
