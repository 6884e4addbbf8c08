"""`python -m ordito.cli`, for when the ordito command is not on the path."""

from .main import main

if __name__ == "__main__":
    main()
