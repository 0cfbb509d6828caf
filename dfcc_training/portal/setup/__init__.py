"""The checklist that leads an empty installation to its first duty."""
