"""A person's medicals beside their roster: stopped duties, time off, and the memo."""
