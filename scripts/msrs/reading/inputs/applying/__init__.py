"""From a whole layout to typed rows. Nothing here looks at the name of a column, or guesses what one is."""
