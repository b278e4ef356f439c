"""Outside references for the tests: a model of the type in fractions, and GNU Units."""
