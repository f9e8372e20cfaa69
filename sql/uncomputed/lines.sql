-- Lines from before the inputs changed are in no total.
from lines where false
