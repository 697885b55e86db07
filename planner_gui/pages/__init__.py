"""The planning page that all kinds share, and a package of pictures for each kind."""
