package com.example.strait;

import dev.strait.plan.Plan;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.rewrite.Rewriter;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stands between a client and an engine, and sends each read to the client's own schema. All else
 * passes through, with the payloads and functions that the gateway knows nothing of.
 */
public final class Gateway {
  private Gateway() {}

  public static byte[] route(byte[] request, String schema) {
    Plan routed =
        Rewriter.using(StandardCatalog.latest())
            .onRelation(ReadRel.class, read -> inSchema(read, schema))
            .rewrite(PlanReader.standard().read(request));
    return PlanWriter.standard().toBytes(routed);
  }

  private static ReadRel inSchema(ReadRel read, String schema) {
    if (!(read.source() instanceof NamedTable table)) {
      return read;
    }
    List<String> names = Stream.concat(Stream.of(schema), table.names().stream()).toList();
    return read.withSource(new NamedTable(names, table.advancedExtension()));
  }

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(args[2]), route(Files.readAllBytes(Path.of(args[0])), args[1]));
  }
}
