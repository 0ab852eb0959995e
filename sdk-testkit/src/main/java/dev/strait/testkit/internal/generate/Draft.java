package dev.strait.testkit.internal.generate;

import dev.strait.plan.ParameterBinding;
import dev.strait.plan.PlanEntry;
import java.util.ArrayList;
import java.util.List;

/** One value in the making: its choices, its makers, and what its parts must agree on. */
public final class Draft {
  final Choices choices;
  final Vocabulary vocabulary;
  final Settings settings;
  final TypeMaker types;
  final LiteralMaker literals;
  final List<PlanEntry> entries = new ArrayList<>();
  final List<ParameterBinding> bindings = new ArrayList<>();

  /** False for a value that has no plan around it to hold a shared subtree. */
  boolean sharing;

  private int relationsLeftForSubqueries;
  private int lastNumber;

  public Draft(Vocabulary vocabulary, Choices choices) {
    this.choices = choices;
    this.vocabulary = vocabulary;
    this.settings = vocabulary.settings;
    this.types = new TypeMaker(vocabulary, choices);
    this.literals = new LiteralMaker(settings, choices);
    this.relationsLeftForSubqueries = settings.size() / 2;
  }

  ExpressionMaker expressions() {
    return new ExpressionMaker(this);
  }

  RelMaker relations() {
    return new RelMaker(this);
  }

  CallMaker calls() {
    return new CallMaker(this);
  }

  /** How deep an expression may nest. */
  int depth() {
    return choices.between(1, Math.min(1 + settings.size() / 4, 4));
  }

  /** A number that no other anchor, parameter or table of this value has. */
  int nextNumber() {
    return ++lastNumber;
  }

  int takeRelationsForSubquery() {
    DeadEnd.unless(relationsLeftForSubqueries > 0);
    int taken = choices.between(1, relationsLeftForSubqueries);
    relationsLeftForSubqueries -= taken;
    return taken;
  }

  /** A chance for what is valid but that no dialect can claim, and no runnable plan has. */
  boolean extra(int percent) {
    return !settings.plain() && choices.chance(percent);
  }
}
