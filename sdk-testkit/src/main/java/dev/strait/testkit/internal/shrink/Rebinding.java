package dev.strait.testkit.internal.shrink;

import static java.util.Objects.requireNonNullElse;

import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Operand;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import java.util.List;

/** Gives a call whose arguments have changed the overload and type that suit them. */
final class Rebinding {
  private Rebinding() {}

  /** A call that no overload takes stays as it is, for the validator to judge. */
  static Node of(Call before, Call after, Catalog catalog) {
    List<Operand> operands = Argument.operands(after.arguments());
    Candidate held = catalog.candidate(after.function());
    if (held == null || operands.equals(Argument.operands(before.arguments()))) {
      return (Node) after;
    }
    Binder binder = Binder.using(catalog);
    List<Binding> bindings = binder.bindAll(List.of(held), operands);
    if (bindings.isEmpty()) {
      bindings =
          binder.bindAll(
              catalog.candidates(held.function().name()).stream()
                  .filter(other -> other.function().kind() == held.function().kind())
                  .toList(),
              operands);
    }
    return bindings.isEmpty() ? (Node) after : with(after, bindings.get(0));
  }

  private static Node with(Call call, Binding binding) {
    if (call instanceof ScalarCall scalar) {
      return scalar.withFunction(binding.id()).withType(binding.type());
    } else if (call instanceof WindowCall window) {
      return window.withFunction(binding.id()).withType(binding.type());
    }
    AggregateCall aggregate = (AggregateCall) call;
    return switch (aggregate.phase()) {
      case INTERMEDIATE_TO_INTERMEDIATE, INTERMEDIATE_TO_RESULT -> aggregate;
      case INITIAL_TO_INTERMEDIATE ->
          aggregate
              .withFunction(binding.id())
              .withType(requireNonNullElse(binding.intermediateType(), call.type()));
      default -> aggregate.withFunction(binding.id()).withType(binding.type());
    };
  }
}
