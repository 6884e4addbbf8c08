"""Values as providers write them, read as the standard value they mean. All of it is pure and cached."""
