"""Frozen models of a site. Their values are in feet, seconds and degrees, whatever was typed."""

from checker.model.channels import Channel
from checker.model.conduits import Conduit, Pipe
from checker.model.loads import Load
from checker.model.nodes import Node, Pump
from checker.model.site import Site, Waiver

__all__ = ["Channel", "Conduit", "Load", "Node", "Pipe", "Pump", "Site", "Waiver"]
