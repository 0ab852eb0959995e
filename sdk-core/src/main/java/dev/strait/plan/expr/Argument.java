package dev.strait.plan.expr;

/** An argument of a call: an {@link Expression}, a type, or an enumeration value. */
public sealed interface Argument permits Expression, TypeArgument, EnumArgument {}
