"""Ábacos: families of interaction curves in reduced forces, one curve for each steel ratio."""
