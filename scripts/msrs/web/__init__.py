"""The online reports."""
