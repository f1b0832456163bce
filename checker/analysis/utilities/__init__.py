"""Where other utilities cross the conduits or run near them, and how far apart they are.

`pieces` finds the places in plan, once for a site. `measures` puts sizes and levels to them, for
the site and each variant of it. Only `listing` and `search` are imported for a site without any.
"""
