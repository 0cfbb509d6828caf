"""Notices by mail. The outbox is the table of notices: each says when its mail is due, and when it went."""
