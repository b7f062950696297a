"""What we assert of our own engines: that each agrees with the literal code."""
