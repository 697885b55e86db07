"""The Millplan application: command line, files and window."""
