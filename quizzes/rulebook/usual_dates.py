"""How far off a slip's dates ordinarily lie. Pages and the API question any other."""

from core.dates import Usual

# An old slip is history, and is entered as it stands.
SLIP = {"issued_on": Usual(back=None), "in_force_on": Usual(back=None)}
