"""An institute lists, changes and cancels a course."""
