"""The window: a local page over the public API. docs/window.md describes it."""
