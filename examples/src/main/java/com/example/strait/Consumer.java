package com.example.strait;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.Call;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanReader;
import dev.strait.rewrite.Nodes;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a plan of any producer in any format, checks it, and walks it. */
public final class Consumer {
  private static final Validator VALIDATOR = Validator.byVersion(StandardCatalog::forPlanVersion);

  private Consumer() {}

  /** The plan's faults, then the tables and functions that it needs, then its columns. */
  public static List<String> describe(byte[] bytes) {
    Plan plan = PlanReader.standard().read(bytes);
    List<String> lines = new ArrayList<>();
    VALIDATOR.validate(plan).forEach(finding -> lines.add(finding.toString()));

    for (Node node : Nodes.walk(plan).toList()) {
      if (node instanceof ReadRel read && read.source() instanceof NamedTable table) {
        lines.add("reads " + String.join(".", table.names()));
      } else if (node instanceof Call call) {
        lines.add("calls " + call.function().signature() + " -> " + call.type());
      }
    }
    for (Root root : plan.roots()) {
      root.namedSchema()
          .fields()
          .forEach(column -> lines.add("gives " + column.name() + ": " + column.type()));
    }
    return lines;
  }

  public static void main(String[] args) throws IOException {
    describe(Files.readAllBytes(Path.of(args[0]))).forEach(System.out::println);
  }
}
