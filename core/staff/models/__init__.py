from core.staff.models.appointment import Appointment
from core.staff.models.credentials import ApiToken, PasswordCode
from core.staff.models.order import Move, MoveKind, MoveState, Order
from core.staff.models.person import Actor, Person, Posting
from core.staff.models.place import Place
from core.staff.models.policy import Policy
from core.staff.models.second_factor import AccountReset, SecondFactor
from core.staff.models.signature import Meaning, Signature
from core.staff.models.strength import Strength

__all__ = [
    "AccountReset",
    "Actor",
    "ApiToken",
    "Appointment",
    "Meaning",
    "Move",
    "MoveKind",
    "MoveState",
    "Order",
    "PasswordCode",
    "Person",
    "Place",
    "Policy",
    "Posting",
    "SecondFactor",
    "Signature",
    "Strength",
]
