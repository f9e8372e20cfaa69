"""A resource's payments split among its premises, and a statement for each."""
