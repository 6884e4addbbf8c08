"""What every layer needs and none owns: errors, time, files, text, encodings, archives and HTTP."""
