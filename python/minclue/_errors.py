"""The package's exceptions."""


class Error(Exception):
    """The base of minclue's exceptions. Raised as itself when one of minclue's own checks fails."""


class InputError(Error, ValueError):
    """A board, a file or an option cannot be used. The message says why.

    >>> minclue.solve("11..............")
    Traceback (most recent call last):
    minclue.InputError: the digit 1 is repeated in row 1
    """


class MissingFileError(InputError, FileNotFoundError):
    """There is no such file to read."""


class TimedOut(Error, TimeoutError):
    """The time ran out before there was a result to give, even an incomplete one."""
