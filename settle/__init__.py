"""Settlement and performance engine for demand response in ERCOT."""

from settle.errors import Busy, Refused, SettleError
from settle.version import __version__

__all__ = ["Busy", "Refused", "SettleError", "__version__"]
