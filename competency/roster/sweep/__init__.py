"""The hourly job that catches what no signature announced, such as a lapse."""
