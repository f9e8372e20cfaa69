-- The deviations under the settlement in use. deviation_options has the rule.
from deviation_options where not what_if
