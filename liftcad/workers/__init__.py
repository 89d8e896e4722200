"""The pool of processes that runs kernel work and the variants of a sweep."""
