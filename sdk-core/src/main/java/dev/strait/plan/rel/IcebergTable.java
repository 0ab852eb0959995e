package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An Iceberg table, found by its metadata file. Without a snapshot, the current one is read.
 *
 * @param snapshotTimestamp microseconds since the start of 1970 in UTC
 */
public record IcebergTable(
    String metadataUri, @Nullable String snapshotId, @Nullable Long snapshotTimestamp)
    implements ReadSource {
  public IcebergTable {
    requireNonNull(metadataUri, "metadataUri");
    if (snapshotId != null && snapshotTimestamp != null) {
      throw new IllegalArgumentException("a snapshot is chosen by its id or by a time, not both");
    }
  }
}
