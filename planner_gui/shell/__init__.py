"""The main window around the pages: side bar, start screen, menus and files."""
