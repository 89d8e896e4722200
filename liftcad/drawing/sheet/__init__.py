"""From views and their annotations to a finished sheet. Knows nothing of parts."""
