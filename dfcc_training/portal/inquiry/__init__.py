"""After an accident: was this person competent at that moment, and what did we know then?"""
