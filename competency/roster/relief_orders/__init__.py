"""A reliever confirms the duties given, and the order prints."""
