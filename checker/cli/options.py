"""The choices that several subcommands share."""

from enum import StrEnum


class System(StrEnum):
    sanitary = "sanitary"
    storm = "storm"


class Units(StrEnum):
    us = "us"
    si = "si"
