"""Time worked while a requirement was not met."""
