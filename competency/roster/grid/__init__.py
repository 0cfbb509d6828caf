"""A station's roster as people by days: its page, and the editing of one cell."""
