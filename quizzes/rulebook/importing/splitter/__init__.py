"""From the lines of a rule book to its rules, as pure functions.

`lines` tidies them and `furniture` drops running heads. `headings` finds where rules begin, `titles` what
they are called, and `clauses` how each is divided. `book` joins these steps. A number may begin something or
only cite it, so `paths` weighs every reading and keeps the one in which the numbering runs best.
"""
