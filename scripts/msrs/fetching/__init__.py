"""The clients of PJM's services: the only part of the program that calls another computer."""
