package dev.strait.extension;

import dev.strait.diagnostic.StraitException;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to declare one overload and to call it. */
final class Calls {
  static final String URN = "extension:acme:test";

  private Calls() {}

  /** An overload of value arguments, whose patterns are separated by semicolons. */
  static Overload.Builder overload(String patterns, String returns) {
    Overload.Builder overload = Overload.builder().returns(returns);
    split(patterns).forEach(pattern -> overload.value("", pattern));
    return overload;
  }

  static Extension.Builder extension(Overload.Builder... overloads) {
    return Extension.builder(URN)
        .function(
            FunctionDeclaration.builder(FunctionKind.SCALAR, "f")
                .overloads(Stream.of(overloads).map(Overload.Builder::build).toList())
                .build());
  }

  static Catalog catalog(Overload.Builder... overloads) {
    return Catalog.of(extension(overloads).build());
  }

  static List<Operand> operands(Catalog catalog, String types) {
    return split(types).map(type -> Operand.of(catalog.parseType(type))).toList();
  }

  /** The type that f gives for values of these types, or "no" and the message. */
  static String call(Catalog catalog, String types) {
    return call(catalog, operands(catalog, types));
  }

  static String call(Catalog catalog, List<Operand> operands) {
    try {
      return Binder.using(catalog).bind("f", operands).type().toString();
    } catch (StraitException refusal) {
      return "no: " + refusal.getMessage();
    }
  }

  static Stream<String> split(String list) {
    return Stream.of(list.split(";", -1)).filter(item -> !item.isBlank());
  }
}
