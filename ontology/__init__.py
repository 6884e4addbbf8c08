"""The profile, the Record type and the format knowledge that every other layer shares."""
