"""What each kind of value becomes. Every `map_` function adds to `mapped` what `parsed` says."""
