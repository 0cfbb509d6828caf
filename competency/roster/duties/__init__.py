"""Adding, changing and cancelling duties. Every write to the roster comes through here."""
