"""What the services share: the request's context, negotiation, errors and templates."""
