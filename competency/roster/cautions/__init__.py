"""Warnings about duties. They are no part of SR 93(1)/1, and never block."""

from competency.roster.cautions.finding import Caution, Code, cautions_for

__all__ = ["Caution", "Code", "cautions_for"]
