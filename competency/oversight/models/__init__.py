from competency.oversight.models.action import Action, ActionClosure, ActionVoiding
from competency.oversight.models.assessment import Assessment, AssessmentVoiding, Observation
from competency.oversight.models.checklist import Checklist, ChecklistItem, ChecklistVersion
from competency.oversight.models.grading import Grading, GradingDecision, GradingVoiding
from competency.oversight.models.reliance import Reliance
from competency.oversight.models.visit import (
    Counselling,
    CounsellingAcknowledgement,
    CounsellingVoiding,
    Visit,
    VisitVoiding,
)

__all__ = [
    "Action",
    "ActionClosure",
    "ActionVoiding",
    "Assessment",
    "AssessmentVoiding",
    "Checklist",
    "ChecklistItem",
    "ChecklistVersion",
    "Counselling",
    "CounsellingAcknowledgement",
    "CounsellingVoiding",
    "Grading",
    "GradingDecision",
    "GradingVoiding",
    "Observation",
    "Reliance",
    "Visit",
    "VisitVoiding",
]
