"""A lesson as live slides: Voilà runs it, and a page of our own lays it out."""
