package dev.strait.rewrite.internal.lower;

import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Rel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes relations that pass their input's rows on, and fills in what others leave out. */
public final class IdleRelations {
  private IdleRelations() {}

  /** An exchange only moves rows between the engine's own workers, unless it names targets. */
  public static Rel withoutExchange(ExchangeRel exchange) {
    if (!exchange.targets().isEmpty()) {
      throw new Refusal("an exchange that sends its rows to named targets cannot be left out");
    }
    return removed(exchange);
  }

  /** Adds {@code count()}, which an emit drops. */
  public static Rel withMeasure(AggregateRel aggregate) {
    int keys = aggregate.keys().size();
    return aggregate
        .withMeasures(List.of(Groupings.COUNT))
        .withCommon(
            aggregate
                .common()
                .withEmit(
                    Columns.emitOf(aggregate).stream().map(i -> i < keys ? i : i + 1).toList()));
  }

  /** Gives the greatest count that can be added to the offset. Null if that is no literal. */
  public static @Nullable Rel withCount(FetchRel fetch) {
    if (fetch.offset() == null) {
      return removed(fetch);
    }
    return fetch.offset() instanceof IntegerLiteral offset
        ? fetch.withCount(Literals.i64(Long.MAX_VALUE - offset.value()))
        : null;
  }

  private static Rel removed(Rel rel) {
    return Replacements.withEmitOf(rel, rel.inputs().get(0));
  }
}
