package dev.strait.plan.rel;

import dev.strait.plan.Payload;
import dev.strait.type.StructType;
import java.util.List;

/** Derives the columns of an extension relation, which only its producer and consumer know. */
@FunctionalInterface
public interface SchemaRule {
  /** The output before any emit. It must depend on nothing but the arguments. */
  StructType derive(Payload detail, List<StructType> inputs);
}
