"""Users' text without the characters that could steer a terminal, or break or disguise a file."""

import re

# Control characters but the tab and the line feed; the marks that reverse the direction of text;
# and code points that are no characters.
UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_OTHER_BREAKS = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")


def printable(text: str) -> str:
    r"""Tabs and line breaks stay, since they part words.

    >>> printable("MH\x07-1\r\nMain St")
    'MH-1\nMain St'
    """
    return text if text.isprintable() else UNPRINTABLE.sub("", _OTHER_BREAKS.sub("\n", text))


def one_line(text: str) -> str:
    r"""So that text cannot forge a line of output.

    >>> one_line("MH\x07-1\r\nMain St")
    'MH-1 Main St'
    """
    return printable(text).replace("\n", " ").replace("\t", " ")
