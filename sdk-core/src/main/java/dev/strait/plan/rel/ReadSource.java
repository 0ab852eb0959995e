package dev.strait.plan.rel;

/** Where a {@link ReadRel} gets its rows. */
public sealed interface ReadSource
    permits NamedTable, VirtualTable, LocalFiles, IcebergTable, ExtensionTable {}
