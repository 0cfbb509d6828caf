"""The home page: what needs the reader, then how their places stand."""
