"""PJM's statements and bills."""
