"""A snapshot's records and graphs as other systems read them, for the server and `ordito export`."""
