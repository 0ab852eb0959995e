package com.example.strait;

import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.lit;

import com.google.protobuf.Int32Value;
import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.rel.ExtensionSingleRel;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import dev.strait.yaml.StandardCatalog;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A relation of your own: it repeats each row, and adds a column with the number of the copy. */
public final class CustomRelation {
  /** Your own message would stand here. It holds the number of copies. */
  private static final String TYPE_URL = "type.googleapis.com/google.protobuf.Int32Value";

  /** With the schema rule, all that stands on the relation is typed as it is read. */
  public static final PlanReader READER =
      PlanReader.standard()
          .withDecoder(TYPE_URL, Int32Value::parseFrom)
          .withSchemaRule(TYPE_URL, (detail, inputs) -> withCopyNumber(inputs.get(0)));

  private CustomRelation() {}

  public static Plan plan(int copies) {
    PlanBuilder builder = PlanBuilder.using(StandardCatalog.latest());
    Query orders = builder.scan("orders", "nstruct<id: i64>");
    Payload detail = Payload.of(TYPE_URL, Int32Value.of(copies).toByteArray());

    return builder
        .extension(detail, builder.schema("nstruct<id: i64, copy: i32>"), orders)
        .filter(col("copy").gt(lit(0)))
        .build();
  }

  /** The number of copies, for a relation of this kind that {@link #READER} has read. */
  public static OptionalInt copiesOf(Node node) {
    Payload detail = node instanceof ExtensionSingleRel custom ? custom.detail() : null;
    Int32Value copies = detail == null ? null : detail.decoded(Int32Value.class);
    return copies == null ? OptionalInt.empty() : OptionalInt.of(copies.getValue());
  }

  private static StructType withCopyNumber(StructType input) {
    return Types.struct(Stream.concat(input.fields().stream(), Stream.of(Types.I32)).toList());
  }

  public static void main(String[] args) {
    System.out.println(READER.read(PlanWriter.standard().toBytes(plan(3))).explain());
  }
}
