"""EILS and ERS: procurement, availability, events and payment."""
