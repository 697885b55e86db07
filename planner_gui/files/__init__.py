"""Import, export and the project file. Nothing here needs a display."""
