package dev.strait.yaml;

import dev.strait.extension.Catalog;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.yaml.internal.StandardFiles;
import org.jspecify.annotations.Nullable;

/**
 * The specification's own extensions, for each version from 0.87. A file is parsed when it is first
 * needed. The catalogs are safe to share between threads.
 */
public final class StandardCatalog {
  private StandardCatalog() {}

  public static Catalog latest() {
    return forVersion(SpecVersion.LATEST);
  }

  /** A version before 0.87 gets that of 0.87, and one after the latest gets the latest. */
  public static Catalog forVersion(SpecVersion version) {
    return StandardFiles.forVersion(version);
  }

  /** For a plan that gives this version, or null if it gives none. */
  public static Catalog forPlanVersion(@Nullable PlanVersion version) {
    return version == null ? anyVersion() : forVersion(version.spec());
  }

  /**
   * For a plan without a version: every overload that any version has, each as it was last
   * declared.
   */
  public static Catalog anyVersion() {
    return StandardFiles.anyVersion();
  }
}
