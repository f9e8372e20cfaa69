-- The estimates of how each resource follows its set points, by month.
from following_estimates semi join months using (month) order by month, resource
