"""Notices outside the inbox: a `Delivery` for each notice and channel, and a transport for each channel."""
