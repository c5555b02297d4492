"""Turns plain-English definitions into lexical entries, and those into rules.

The templates and the type system follow Calzolari, Federici, Peters, Montemagni and Spanu, "Extracting
Syntactic-Semantic Information from Cobuild Definitions and Representing it in TFS" (Pisa, 1993).
"""
