"""The bridge to EPA SWMM, which does all unsteady routing."""
