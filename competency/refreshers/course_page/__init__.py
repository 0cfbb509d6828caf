"""One course, stage by stage."""
