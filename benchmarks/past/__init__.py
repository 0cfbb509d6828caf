"""Five years behind the made-up railway. Only its stopped duties enter the ledger, so it cannot verify."""
