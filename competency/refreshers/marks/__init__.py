"""Daily attendance and each paper's marks."""
