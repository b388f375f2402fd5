"""A parametric study: one result of a column, as one or two of its inputs vary."""
