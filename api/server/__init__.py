"""The application that joins the services, and running it on a port."""
