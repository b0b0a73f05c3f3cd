"""The database: opening it, and every change to it."""
