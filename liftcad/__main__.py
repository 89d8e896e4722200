"""`python -m liftcad` is the `liftcad` command."""

from liftcad.cli import main

if __name__ == "__main__":
    main()
