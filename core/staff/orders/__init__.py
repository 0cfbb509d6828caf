"""Dated orders: a transfer, promotion or retirement is entered when it comes, and takes effect on its day."""
