package dev.strait.target.internal;

import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Binder;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.internal.Typing;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.TypePass;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.types.TypeWidening;
import java.util.List;
import java.util.function.UnaryOperator;

/** Widens types throughout a plan, and binds its calls to the overloads for the wider ones. */
final class WideningPass {
  private WideningPass() {}

  static Plan apply(Plan plan, TypeWidening widening, Adaptation adaptation) {
    Plan prepared = adaptation.rewrite(plan, (node, place) -> widening.prepared(node));
    TypePass pass =
        new TypePass(
            adaptation.catalog(),
            widening::wider,
            UnaryOperator.identity(),
            (node, place) -> tidied(node, place, adaptation),
            (node, place) -> adaptation.madeFrom(place.node(), node));
    try {
      return pass.rewrite(prepared);
    } catch (StraitException misfit) {
      throw new Refusal(
          "a literal does not fit the wider type that the target has: "
              + misfit.diagnostics().get(0).message());
    }
  }

  private static Node tidied(Node node, NodePath place, Adaptation adaptation) {
    if (node instanceof Cast cast
        && !(place.node() instanceof Cast given && given.type().equals(given.input().type()))
        && cast.type().equals(cast.input().type())) {
      return cast.input();
    } else if (node instanceof Call call
        && place.node() instanceof Call given
        && hasOtherTypes(call, given)
        && !isBound(call, adaptation.catalog())) {
      throw new Refusal(
              call.function().name()
                  + " has no overload for the wider types that the target has in place of those of "
                  + given.function().signature())
          .at(adaptation.originOf(place));
    }
    return node;
  }

  private static boolean hasOtherTypes(Call call, Call given) {
    return !call.type().equals(given.type())
        || !Typing.typesOf(StandardFunctions.valuesOf(call))
            .equals(Typing.typesOf(StandardFunctions.valuesOf(given)));
  }

  /** A call that merges intermediate values is not bound by its arguments. */
  private static boolean isBound(Call call, Catalog catalog) {
    Candidate held = catalog.candidate(call.function());
    return held != null
        && (Calls.startsFromIntermediate(call)
            || Binder.using(catalog)
                .bindAll(List.of(held), Argument.operands(call.arguments()))
                .stream()
                .anyMatch(
                    binding -> call.type().equals(Calls.outputOf(binding, Calls.phaseOf(call)))));
  }
}
