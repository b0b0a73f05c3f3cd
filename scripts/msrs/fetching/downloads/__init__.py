"""PJM's statements, from the interface that MSRS has for programs."""
