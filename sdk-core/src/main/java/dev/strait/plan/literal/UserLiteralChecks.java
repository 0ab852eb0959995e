package dev.strait.plan.literal;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.plan.internal.Typing;
import dev.strait.type.CompositeType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Holds user-defined literals to the structures of their types. */
final class UserLiteralChecks {
  private UserLiteralChecks() {}

  static List<Diagnostic> checkDeeply(Literal literal, Catalog catalog) {
    if (!(literal.type() instanceof CompositeType) && literal.type().variation() == null) {
      return literal.check();
    }
    Set<Diagnostic> findings = new LinkedHashSet<>(literal.check());
    for (Literal next : LiteralChecks.allIn(literal)) {
      List<Diagnostic> ofType = catalog.check(next.type());
      findings.addAll(ofType);
      if (ofType.isEmpty() && next instanceof UserLiteral user && user.payload() == null) {
        try {
          findings.addAll(fields(user, catalog));
        } catch (StraitException fault) {
          findings.addAll(fault.diagnostics());
        }
      }
    }
    return List.copyOf(findings);
  }

  private static List<Diagnostic> fields(UserLiteral literal, Catalog catalog) {
    Type structure = catalog.structureOf(literal.type());
    if (!(structure instanceof StructType struct) || struct.nullable()) {
      return List.of(
          fault(
              literal.type()
                  + (structure == null ? " is opaque" : " has the structure " + structure)
                  + ", so its literals take a payload, not fields"));
    }
    if (struct.fields().size() != literal.fields().size()) {
      return List.of(
          fault(
              literal.type()
                  + " has "
                  + struct.fields().size()
                  + " fields, not "
                  + literal.fields().size()));
    }
    List<String> names = requireNonNull(catalog.type(literal.type().typeClass())).fieldNames();
    List<Diagnostic> faults = new ArrayList<>();
    for (int i = 0; i < struct.fields().size(); i++) {
      Type declared = struct.fields().get(i);
      Type found = literal.fields().get(i).type();
      // A required value fits a nullable field, but not the reverse.
      if (!Typing.either(found, declared).equals(declared)) {
        faults.add(
            fault(
                "field "
                    + (names.isEmpty() ? String.valueOf(i + 1) : "'" + names.get(i) + "'")
                    + " of "
                    + literal.type()
                    + " must be "
                    + declared
                    + ", not "
                    + found));
      }
    }
    if (faults.isEmpty()
        && literal.type().typeClass().extension().equals(UnsignedLiterals.EXTENSION)) {
      UnsignedLiterals.valueOf(literal);
    }
    return faults;
  }

  private static Diagnostic fault(String message) {
    return Diagnostic.error("literal.structure", message, Location.NOWHERE);
  }
}
