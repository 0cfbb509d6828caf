"""The examiner's decision on answers that came after the deadline."""
