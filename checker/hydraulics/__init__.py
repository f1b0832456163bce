"""Hydraulics on numpy columns, in feet and seconds. A NaN going in is a NaN coming out."""
