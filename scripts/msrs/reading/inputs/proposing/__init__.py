"""From a header and its first rows to a layout. All that knows names and words, or guesses, is here."""
