"""The two ways in which a caller's input is turned down. Each message is one line."""

__all__ = ["NOT_A_STATE", "InputError", "LimitError", "shown"]

NOT_A_STATE = "this is not a state: for the state after a word x, use final_state(predictor, x)"


class InputError(ValueError):
    """The input is outside the domain of the definition or algorithm."""


class LimitError(InputError):
    """The input is valid, but past a stated limit. The message says what to use instead."""


def shown(v: object) -> str:
    """A value for a message. Python will not write out an integer of thousands of digits.

    >>> shown("a"), shown(2**64), shown(-(2**20000))
    ("'a'", '18446744073709551616', 'about -2^20000')
    """
    if isinstance(v, int) and v.bit_length() > 2000:
        return f"about {'-' if v < 0 else ''}2^{v.bit_length() - 1}"
    return repr(v)
