"""The commands. Heavy imports wait until a command runs, so that all of them start quickly."""
