-- A held payment has no amount, and is left out.
from site_payments where amount is not null
