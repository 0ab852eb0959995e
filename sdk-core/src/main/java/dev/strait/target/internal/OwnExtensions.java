package dev.strait.target.internal;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionId;
import dev.strait.extension.Overload;
import dev.strait.extension.Signature;
import dev.strait.extension.TypePattern;
import dev.strait.target.OwnFunction;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Declares a consumer's own functions after the standard ones that they stand for. */
public final class OwnExtensions {
  private OwnExtensions() {}

  public static List<Extension> of(List<OwnFunction> functions, Catalog catalog) {
    Map<String, Map<String, FunctionDeclaration.Builder>> extensions = new LinkedHashMap<>();
    Set<FunctionId> declared = new HashSet<>();
    for (OwnFunction own : functions) {
      SupportedFunction entry = own.standard();
      for (String types : entry.overloads()) {
        Candidate standard =
            catalog.candidate(new FunctionId(entry.extension(), entry.name() + ":" + types));
        Overload overload = standard == null ? null : overloadOf(own, standard.overload());
        if (overload != null
            && declared.add(
                new FunctionId(own.extension(), Signature.of(own.name(), overload).toString()))) {
          extensions
              .computeIfAbsent(own.extension(), unused -> new LinkedHashMap<>())
              .computeIfAbsent(own.name(), name -> FunctionDeclaration.builder(entry.kind(), name))
              .overload(overload);
        }
      }
    }
    return extensions.entrySet().stream()
        .map(
            each ->
                Extension.builder(each.getKey())
                    .namedByUri(!each.getKey().startsWith("extension:"))
                    .functions(
                        each.getValue().values().stream()
                            .map(FunctionDeclaration.Builder::build)
                            .toList())
                    .build())
        .toList();
  }

  private static Overload overloadOf(OwnFunction own, Overload standard) {
    Overload.Builder overload =
        standard.toBuilder()
            .options(List.of())
            .deprecation(null)
            .arguments(
                OwnCalls.arranged(
                    own,
                    standard.arguments(),
                    literal ->
                        new ArgumentDeclaration.OfValue(
                            "", "", TypePattern.parse(literal.type().toString()), true)));
    if (own.arguments() != null) {
      overload.variadic(null);
    }
    if (own.returns() != null) {
      boolean nullable =
          standard.returns().result() instanceof TypePattern.Applied applied && applied.nullable();
      overload.returns(own.returns().withNullable(nullable).toString());
    }
    return overload.build();
  }
}
