"""What is raised, and what is warned of."""

import warnings


class InputError(ValueError):
    """An argument is refused. The message names it and, where one is at fault, the row from 0."""


class FalseClaimError(ValueError):
    """A claim of a result does not hold. The message names the field, the place and the cause."""


class TimeLimitWarning(UserWarning):
    """The time limit ended a search. The result is valid and its bound is proved, but a gap remains."""


def warn_caller(messages: list[str]) -> None:
    """Blames the line that called the caller."""
    if messages:
        warnings.warn("\n".join(messages), stacklevel=3)
