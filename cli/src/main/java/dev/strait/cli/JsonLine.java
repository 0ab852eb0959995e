package dev.strait.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.extension.ExtensionChange;
import dev.strait.testkit.Mutant;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One line of JSON Lines output: an object about one file or change. */
final class JsonLine {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonLine() {}

  /** {@code {"file": ..., key: [{...}, ...]}}, where {@code members} gives each item's members. */
  static <T> String of(
      String file,
      String key,
      List<T> items,
      Function<T, List<Map.Entry<String, String>>> members) {
    return of(file, null, key, items, members);
  }

  private static <T> String of(
      String file,
      @Nullable Boolean valid,
      String key,
      List<T> items,
      Function<T, List<Map.Entry<String, String>>> members) {
    return line(
        file,
        out -> {
          if (valid != null) {
            out.writeBooleanField("valid", valid);
          }
          writeObjects(out, key, items, members);
        });
  }

  static <T> void writeObjects(
      JsonGenerator out,
      String key,
      List<T> items,
      Function<T, List<Map.Entry<String, String>>> members)
      throws IOException {
    out.writeArrayFieldStart(key);
    for (T item : items) {
      out.writeStartObject();
      for (Map.Entry<String, String> member : members.apply(item)) {
        out.writeStringField(member.getKey(), member.getValue());
      }
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  interface Members {
    void writeTo(JsonGenerator out) throws IOException;
  }

  static String line(String file, Members members) {
    return object(
        out -> {
          out.writeStringField("file", file);
          members.writeTo(out);
        });
  }

  static String ofChange(ExtensionChange change) {
    return object(
        out -> {
          out.writeBooleanField("breaking", change.breaking());
          out.writeStringField("subject", change.subject());
          out.writeStringField("message", change.message());
        });
  }

  private static String object(Members members) {
    StringWriter line = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(line)) {
      out.writeStartObject();
      members.writeTo(out);
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  static String ofMutant(String file, Mutant mutant) {
    return line(
        file,
        out -> {
          out.writeStringField("code", mutant.code());
          out.writeStringField("fault", mutant.fault());
        });
  }

  static String ofAdapted(String file, List<String> rewrites, List<Diagnostic> warnings) {
    return line(
        file,
        out -> {
          out.writeArrayFieldStart("rewrites");
          for (String rewrite : rewrites) {
            out.writeString(rewrite);
          }
          out.writeEndArray();
          writeObjects(out, "diagnostics", warnings, JsonLine::membersOf);
        });
  }

  static String ofDiagnostics(String file, List<Diagnostic> diagnostics) {
    return ofVerdict(file, null, diagnostics);
  }

  /** Leaves out the verdict if it is null. */
  static String ofVerdict(String file, @Nullable Boolean valid, List<Diagnostic> diagnostics) {
    return of(file, valid, "diagnostics", diagnostics, JsonLine::membersOf);
  }

  static List<Map.Entry<String, String>> membersOf(Diagnostic diagnostic) {
    return List.of(
        Map.entry("code", diagnostic.code()),
        Map.entry("severity", diagnostic.severity().toString()),
        Map.entry("message", diagnostic.message()),
        Map.entry("location", diagnostic.location().toString()));
  }
}
