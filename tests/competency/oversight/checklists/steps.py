from competency.oversight.checklists.queries import clauses_in_force
from competency.oversight.checklists.services import write_checklist
from quizzes.rulebook.shipped import load_books


def clause(name="GR 199(1)"):
    if not clauses_in_force().exists():
        load_books()
    return next(each for each in clauses_in_force() if str(each) == name)


def terms(**changed):
    items = [
        {"text": "Takes the block", "text_hi": "ब्लॉक लेते हैं", "clause": clause(), "safety_critical": True},
        {"text": "Checks the points", "clause": clause("SR 156(1)(i)(2)")},
    ]
    return {"title": "Yard work", "title_hi": "यार्ड का काम", "cadre": "", "items": items} | changed


def written(world, checklist=None, **changed):
    return write_checklist(actor=world.instructor, checklist=checklist, **terms(**changed))
