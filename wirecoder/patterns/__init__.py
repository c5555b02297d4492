"""CPSL grammars, entity recognizers and case frames."""
