"""What every API route shares: how input is read, how lists are paged, and one shape for errors."""

from core.api.errors import error_body, handle_error
from core.api.inputs import Day, Input, Moment, YesNo, valid
from core.api.paging import OnePage, Pages

__all__ = ["Day", "Input", "Moment", "OnePage", "Pages", "YesNo", "error_body", "handle_error", "valid"]
