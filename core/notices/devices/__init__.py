"""The phones and browsers on which people have asked for their notices, by web push."""
