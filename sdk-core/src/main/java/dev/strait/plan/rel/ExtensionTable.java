package dev.strait.plan.rel;

import dev.strait.plan.Payload;
import org.jspecify.annotations.Nullable;

/** A table of a kind that the specification does not know. */
public record ExtensionTable(@Nullable Payload detail) implements ReadSource, WriteTarget {}
