from competency.refreshers.services.nominating import nominate_all, withdraw

__all__ = ["nominate_all", "withdraw"]
