"""The package's exceptions and warnings."""

from collections.abc import Iterable


class CacekitError(Exception):
    """The base of cacekit's exceptions. Raised as itself, it means a fault in cacekit or a plug-in.

    Attributes
    ----------
    arguments
        The names of the arguments that the message speaks of.
    """

    __module__ = "cacekit"

    def __init__(self, message: str, arguments: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.arguments = tuple(arguments)


class OptionError(CacekitError, ValueError):
    """An argument is wrong, or names a column that does not exist."""

    __module__ = "cacekit"


class DataError(CacekitError, ValueError):
    """The data cannot be read or analysed as they are."""

    __module__ = "cacekit"


class ComputationError(CacekitError, RuntimeError):
    """A fit did not converge, or a backend cannot run."""

    __module__ = "cacekit"


class JavaError(CacekitError, RuntimeError):
    """Java cannot be found, ran out of memory, or ended in the middle of a call."""

    __module__ = "cacekit"


class CacekitWarning(UserWarning):
    """A routine note on an analysis, such as a column left out of a model.

    Attributes
    ----------
    code
        The name that the manual has for this kind of warning, or None for the few without one. Unlike the wording, it
        stays the same between releases.
    arguments
        The names of the arguments that the message speaks of.
    """

    __module__ = "cacekit"

    def __init__(self, message: str, code: str | None = None, arguments: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.arguments = tuple(arguments)


class CaveatWarning(CacekitWarning):
    """A warning that casts doubt on particular estimates, which have its code in their column ``caveats``."""

    __module__ = "cacekit"
