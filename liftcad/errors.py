"""The errors that liftcad raises on purpose."""


class LiftcadError(Exception):
    """Base of every error with a message meant for the user."""


class InputError(LiftcadError, ValueError):
    """A file, key or value cannot be used. The command line exits with 2."""


class DesignError(LiftcadError):
    """The input is valid, but no sound design follows from it. The command line exits with 1."""


class BuildError(LiftcadError):
    """The program or its CAD kernel failed. The command line exits with 3."""
