"""The error that every mistake in a user's input raises."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class BeamError(ValueError):
    """Something in the input is wrong. The message says what, and what to do."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows these lines in place of a traceback that would bury the message.
        return [f"BeamError: {self}"]


def unknown_name(what: str, name: object, known: Iterable[str]) -> BeamError:
    """The error for a name that is not one of `known`, with the likeliest meant."""
    by_folded = {choice.casefold(): choice for choice in known}
    close = get_close_matches(str(name).casefold(), by_folded, n=1)
    guess = f" Did you mean {by_folded[close[0]]!r}?" if close else ""
    choices = f" Choose from: {', '.join(by_folded.values())}." if by_folded else ""
    return BeamError(f"Unknown {what} {str(name)[:60]!r}.{guess}{choices}")


@contextmanager
def at_fault(place: str) -> Iterator[None]:
    """Put a place in front of any error's message: "set.toml: problem 'shelf': part a: ..."."""
    try:
        yield
    except BeamError as error:
        raise BeamError(f"{place}: {error}") from None
