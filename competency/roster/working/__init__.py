"""Working the roster: sign-on, handover, and time worked past cover."""
