"""The two ways in which `aethelflow run` ends without a whole run."""

from transforms.folder import OutputError


class CallError(Exception):
    """The call is wrong, and nothing was changed: exit status 2."""


class JobError(Exception):
    """The job broke: exit status 1."""


def describe(error: Exception) -> str:
    """The error in one line, without the step that Beam appends or a worker's traceback."""
    text = str(error).partition(" [while running")[0].strip().rpartition("\n")[2]
    return text if isinstance(error, OutputError | JobError) else f"{type(error).__name__}: {text}"
