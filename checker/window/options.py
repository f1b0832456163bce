"""Messages name the command's options. On the page they name its controls instead."""

import re

_RUN = "'Run it with SWMM', on the Not checked tab"
_SURFACE = "on the Answers tab"
_IN_SITE = "in a site file"
# They are applied in order, so the particular come before the general.
_WORDING = {
    r'check-design (?:"[^"]*"|\S+) --simulate': f"choose {_RUN}.",
    r"Run (?:the model|a simulation,) with --simulate": f"Choose {_RUN}",
    r"--simulate": _RUN,
    r"Name (?:a ruleset|an agency) with --ruleset": "Pick an agency at the top of the page",
    r" \('check-design rulesets' lists them\)": " at the top of the page",
    r"Run 'check-design redesign'": "Use the Redesign tab",
    r"--advisories": "'Clear advisories too'",
    r"[.;] --(?:system|units) changes that": "; the Answers tab changes that",
    r"Check --units": "Check the units, on the Answers tab",
    r"with --surface-name, or 'surface: \{name: \.\.\.\}' in a site file": _SURFACE,
    r" --surface none takes the ground straight between rims\.": "",
    r"with --surface, or --surface none": f"by Add a file, or set it aside {_SURFACE}",
    r"with --surface or ": "by Add a file or ",
    r"a tolerance that --join-tolerance sets": f"unless 'join_tolerance' {_IN_SITE} says otherwise",
    r"--join-tolerance": f"'join_tolerance' {_IN_SITE}",
    r'as in --part "[^"]*", or with': "with",
    r"--part(?= checks| chooses)": f"'part' under 'network' {_IN_SITE}",
    r"only if --sheet names them": "only once they are unhidden",
    r"Give --column active=none --column status=none": "Remove the column that says so,",
    r"name that with --column FIELD=HEADING": "say what that holds, on the Basis tab",
    r"give --column others=none": f"put 'others: none' under 'columns' {_IN_SITE}",
    r"; --fixes all seeks them all": "",
    r", as with --out revised\.yaml": " instead",
    r"'check-design init \w+\.xlsx'": r"the command \g<0>",
}
_PATTERNS = [(re.compile(pattern), words) for pattern, words in _WORDING.items()]


def for_page(text: str) -> str:
    """
    >>> for_page("No agency's criteria were applied. Name a ruleset with --ruleset.")
    "No agency's criteria were applied. Pick an agency at the top of the page."
    """
    if "--" in text or "check-design" in text:
        for pattern, words in _PATTERNS:
            text = pattern.sub(words, text)
    return text
