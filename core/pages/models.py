from django.db import models


class KeptAnswer(models.Model):
    """An answer that a browser may ask for again in the next minutes. All servers must see it."""

    key = models.CharField(max_length=64, primary_key=True)
    # Empty while the answer is being worked out. Only the browser has the key to it: see `sealing`.
    sealed = models.TextField(default="")
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Kept until {self.ends_at}"
