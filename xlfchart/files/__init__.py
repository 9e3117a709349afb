"""Reading and writing users' files: encodings, separators, numbers as typed, and safe saving."""
