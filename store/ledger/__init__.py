"""The ledger: the SQLite file that is the site's truth. Everything else can be rebuilt from it.

All of its SQL is in this package, one module for each table or group of tables. schema/ describes them.
"""
