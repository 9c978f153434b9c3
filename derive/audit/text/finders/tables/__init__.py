"""The claims of a table.

`cells` reads what a cell holds, and `sheet` lays that out line by line; `compound` joins pounds, shillings
and pence. `totals` and `columns` each yield a `check` for every figure that should follow from others.
`columns` sees a table as `series`, takes its `rules` from the `headings` or from a search for `sums`,
`products` and `laws`, and keeps those with enough `evidence`. `crossing` names the cell that two failing
checks share, and `finder` puts them all before the judge.
"""
