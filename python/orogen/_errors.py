"""An exception for each way in which the library can fail."""


class Error(Exception):
    """The base of Orogen's exceptions."""


class ArgumentError(Error, ValueError):
    """An argument is out of range or an unknown name, or the world is closed."""


class InputError(Error, ValueError):
    """A config is wrong, or a file or folder is not what it was given as."""


class FileError(Error, OSError):
    """The system refused: a missing file, a full disk, a world that another program is writing."""


class DamagedError(Error):
    """Stored data failed a check."""


class MissingChunkError(Error):
    """A stored world lacks a chunk of the area."""


class ConflictError(Error):
    """The folder holds a world of another config or seed."""


class EditedError(Error):
    """The call would lose edits that were made to a stored world."""


class WorldWarning(UserWarning):
    """A config or a result is legal, but surely unwanted."""
