package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.rewrite.internal.ResultTypeRestorer;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.target.OwnFunction;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Gives each call the options of the entry that takes it, or the consumer's own name. */
final class CallSpelling {
  private final TargetAbilities target;
  private final Adaptation adaptation;
  private final Consumer<String> applied;
  private final Set<FunctionOption> warnedOf = new HashSet<>();

  CallSpelling(TargetAbilities target, Adaptation adaptation, Consumer<String> applied) {
    this.target = target;
    this.adaptation = adaptation;
    this.applied = applied;
  }

  Plan apply(Plan plan) {
    ResultTypeRestorer casts = new ResultTypeRestorer();
    return RewritePass.of(
            (node, place) -> node instanceof Call call ? spelled(call, place, casts) : node,
            casts::settle,
            (node, place) -> adaptation.madeFrom(place.node(), node))
        .rewrite(plan);
  }

  private Node spelled(Call call, NodePath place, ResultTypeRestorer casts) {
    CallSupport.Match match = target.calls().match(call);
    // Under another name, a form that must be refused would not be found.
    if (match == null || match.isExact() || !target.formsAt(place).isEmpty()) {
      return (Node) call;
    }
    for (FunctionOption option : match.approximated()) {
      if (warnedOf.add(option)) {
        adaptation.warn(
            target.target().name()
                + " does not keep to "
                + option.name()
                + ":"
                + String.join(",", option.preferences())
                + ", so the result may differ where that option decides; the first such call is of "
                + call.function().name(),
            place);
      }
    }
    OwnFunction own = match.own();
    if (own == null) {
      applied.accept("options as the target has them");
      return OwnCalls.withOptions(call, match.entry().options());
    }
    applied.accept(call.function().name() + " as the target's own " + own.name());
    Node renamed = OwnCalls.rename(own, call);
    return ((Call) renamed).type().equals(call.type())
        ? renamed
        : casts.to(call.type(), renamed, place);
  }
}
