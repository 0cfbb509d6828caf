"""How far off the dates of a slip or a circular ordinarily lie. Pages and the API question any other."""

from core.dates import Usual

# An old slip is history, and is entered as it stands.
SLIP = {"issued_on": Usual(back=None), "in_force_on": Usual(back=None)}
CIRCULAR = {"issued_on": Usual(), "last_day": Usual()}
PAPER = {"signed_on": Usual()}
