"""The `tsa-teach` command."""
