"""The competence matrix: people down the side, and all that train duty needs across the top."""
