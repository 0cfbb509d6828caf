"""A station visit: who was counselled and on what, and their acknowledgements."""
