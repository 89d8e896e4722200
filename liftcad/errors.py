"""The errors that liftcad raises on purpose."""


class LiftcadError(Exception):
    """Base of every error with a message meant for the user."""


class InputError(LiftcadError, ValueError):
    """A file, key or value cannot be used. The command line exits with 2."""


class DesignError(LiftcadError):
    """The input is valid, but no sound design follows from it. The command line exits with 1."""


class BuildError(LiftcadError):
    """The program or its CAD kernel failed. The command line exits with 3."""


class WriteError(InputError, BuildError):
    """A file cannot be written, as on a full disk. The command line exits with 2.

    The user can mend it, as with bad input, and it ends a build that was under way.
    """


class TemporaryFolderError(WriteError):
    """The system's temporary folder cannot be written. The command line exits with 3."""
