"""The one table editor and the settings form. Both follow the declarations."""
