"""An examiner's supervision: the start code, the room's progress, and added time."""
