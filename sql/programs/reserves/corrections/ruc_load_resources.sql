-- the standard value is now the rule in force, which counts only a Load Resource's reserve offers (Nodal Protocols 5.7.4.1.1)
from changed where source = 'ruc_counts_load_resources: true to false'
