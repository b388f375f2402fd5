"""The curves behind a result: stress-strain, moment-curvature, load-strain and the stress block."""
