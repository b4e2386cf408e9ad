"""The bundled series, and the reader for your own."""
