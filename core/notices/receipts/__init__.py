"""What the sender of a notice may know of it: whether it went and was read, and never its words."""
