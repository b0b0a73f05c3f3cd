"""Open shadow settlement for members of PJM. The SQL settles; this package moves files in and out."""

__version__ = "0.4.0"
