package com.example.strait;

import static dev.strait.build.Exprs.call;
import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.param;
import static java.util.Objects.requireNonNull;

import dev.strait.build.Expr;
import dev.strait.build.PlanBuilder;
import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import java.io.IOException;
import java.io.InputStream;

/** Builds a plan with a parameterized type and functions that only a YAML file declares. */
public final class ExtensionProducer {
  private static final String FILE = "embeddings.yaml";

  private ExtensionProducer() {}

  /** The standard extensions and ours. Make it once, and share it. */
  public static Catalog catalog() throws IOException {
    try (InputStream yaml = requireNonNull(ExtensionProducer.class.getResourceAsStream(FILE))) {
      return ExtensionReader.standard().load(ExtensionSource.of(FILE, yaml.readAllBytes()));
    }
  }

  /** Is refused unless the wanted embedding is as long as title and body together. */
  public static Plan nearest(Catalog catalog, int wantedLength) {
    Expr wanted = param(0, catalog.parseType("u!embedding<" + wantedLength + ">"));

    return PlanBuilder.using(catalog)
        .scan("articles", "nstruct<id: i64, title: u!embedding<128>, body: u!embedding<384>>")
        .select(col("id"), call("combine", col("title"), col("body")).alias("whole"))
        .project(call("similarity", col("whole"), wanted).alias("score"))
        .sort(col("score").desc())
        .limit(10)
        .build();
  }

  public static void main(String[] args) throws IOException {
    System.out.println(nearest(catalog(), 512).explain());
  }
}
