"""The text of Word files and PDFs, for question papers and rule books alike."""
