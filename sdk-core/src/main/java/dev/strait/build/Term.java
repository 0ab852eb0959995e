package dev.strait.build;

/** What an extended expression can hold: a value for each row, or an aggregate of all. */
public sealed interface Term permits Expr, Measure {}
