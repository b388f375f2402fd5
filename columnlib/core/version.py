"""Product and format versions."""

VERSION = "1.0.0"
WORKBOOK_FORMAT = 3  # it asks for the complete design, which a reader of format 2 cannot give
BRIDGE_PROTOCOL = 1
