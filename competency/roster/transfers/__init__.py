"""What a transfer, promotion or retirement does to the roster."""
