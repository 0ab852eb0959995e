package dev.strait.plan.rel;

/** The table or view that a {@link WriteRel} or {@link DdlRel} changes. */
public sealed interface WriteTarget permits NamedTable, ExtensionTable {}
