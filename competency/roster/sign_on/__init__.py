"""Sign-on and handover."""
