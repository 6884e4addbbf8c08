"""Why a result is empty, when the snapshot can tell.

`emptiness` reads the written result, so it does not matter which engine made it. `patterns` finds what the
query needs. `names`, `values` and `joins` each look for one kind of cause, through `looking`.
"""
