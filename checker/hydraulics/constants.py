"""Physical constants, rounded as US design manuals and WSPG round them."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]

GRAVITY = 32.2  # ft/s2
MANNING = 1.486  # ft^(1/3)/s
VISCOSITY = 1.217e-5  # ft2/s, of water at 60 F
