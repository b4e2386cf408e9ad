"""The web edition: the saved notebooks as a static site, built with Sphinx."""
