"""Writers of a design's files: STEP, GLB, workbook, report, pages and records."""
