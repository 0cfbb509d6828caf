"""Stopping a rostered duty that the gate would now refuse, and restoring it."""
