"""Faster ways to the reference's answers, each held to it by a claim.

choice      the one place that picks the literal code or one of these
fast        twins of LZ77, k-LZ77, LZP and HDP, for whole long words
walkers     twins that take one symbol at a time, for trees of short words
solvers     exact SLC and automaticity, with witnesses and certificates
late        `fast` and `solvers`, loaded on first use
huge_words  words of any length, as lists of factors
indexes     the queries of section D.1.2 on such a word
"""

__all__ = ["fast", "huge_words", "solvers"]  # each loads when it is imported
