"""What Balkline raises and warns of, beyond Python's own ValueError."""


class SolveError(RuntimeError):
    """The input is valid, but no answer within the tolerance could be found. The message says why."""


class ResultWarning(UserWarning):
    """A reason to doubt a result, such as a count that the model makes very unlikely."""
