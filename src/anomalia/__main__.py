"""Lets `python -m anomalia` stand for the `anomalia` command."""

from anomalia.cli.main import main

if __name__ == "__main__":
    main()
