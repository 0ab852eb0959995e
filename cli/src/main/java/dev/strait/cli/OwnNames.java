package dev.strait.cli;

import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.rewrite.Uses;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.yaml.StandardTargets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/**
 * Lets a command take a plan that calls a target's own functions, as the standard ones that they
 * stand for.
 */
final class OwnNames {
  @Mixin private TargetOption option = new TargetOption();

  private @Nullable Target given;

  /** Called before any work. */
  void prepare(Function<@Nullable PlanVersion, Catalog> catalogs, Console console) {
    given = option.read(() -> catalogs.apply(null), console);
  }

  /** The shipped targets are read only for a plan that calls something which no catalog has. */
  Document restore(Document document, Function<@Nullable PlanVersion, Catalog> catalogs) {
    if (!(document instanceof Document.OfPlan whole)) {
      return document;
    }
    Plan plan = given == null ? whole.plan() : Adapter.to(given, catalogs).restore(whole.plan());
    Catalog catalog = catalogs.apply(plan.version());
    if (given == null
        && Uses.functions(plan).stream()
            .anyMatch(
                id -> !id.extension().isEmpty() && catalog.extension(id.extension()) == null)) {
      for (String name : StandardTargets.names()) {
        plan = Adapter.to(StandardTargets.named(name), catalogs).restore(plan);
      }
    }
    return new Document.OfPlan(plan);
  }
}
