"""One judge for every kind of claim.

A finder hands a `case` to the `hearing` of its text. `slips` lists the single changes that would mend it,
with what the `witnesses` around it say, and `bindings` doubts the values that its letters were given.
`explanations` sets those beside the other ways to account for the
figure, by the `weights`. `tracing` follows a faulty figure into later ones, and `recording` writes
the findings. `identities` rules on equations in letters, which have no figure to be tested.
"""
