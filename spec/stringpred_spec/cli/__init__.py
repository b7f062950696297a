"""The command line: it parses arguments, calls the front door, and prints."""
