"""An installation makes its own secret key, so that there is no default one."""

from core.disk import read_or_make

__all__ = ["read_or_make"]
