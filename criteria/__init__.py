"""The rule language: rulesets, units, expressions and their evaluation.

It works on named columns of values. The host program says which columns exist (a `Vocabulary`)
and supplies them (a `Frame`); nothing here knows what they describe.
"""
