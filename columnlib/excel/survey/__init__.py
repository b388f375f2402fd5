"""Whether the cells that a workbook's names point at are still those that its user sees.

`sight` gathers what stands around each input, `plan` is the same taken when the workbook was
built, and `judge` compares the two. The button, the ribbon and the commands all come to `judge`.
"""
