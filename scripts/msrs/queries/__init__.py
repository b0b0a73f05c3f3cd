"""What the commands and the pages ask of the views."""
