"""Roster files, in the long form and as the grid that offices keep."""

from competency.roster.importing.loading import ROSTER

__all__ = ["ROSTER"]
