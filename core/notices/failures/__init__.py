"""The administrator's view of each channel: what has failed, and a test."""
