package dev.strait.target.internal;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.extension.Signature;
import dev.strait.extension.TypePattern;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.ResultTypeRestorer;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.target.OwnFunction;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns standard calls into those of a consumer's own functions, and back. */
public final class OwnCalls {
  private final Map<FunctionId, List<OwnFunction>> byName;

  public OwnCalls(List<OwnFunction> functions) {
    byName =
        functions.stream()
            .collect(Collectors.groupingBy(own -> new FunctionId(own.extension(), own.name())));
  }

  /** The other side of an aggregation's phase would not know the own function's state. */
  static boolean takes(OwnFunction own, Call call) {
    List<Argument> arguments = call.arguments();
    return Calls.phaseOf(call) == AggregationPhase.INITIAL_TO_RESULT
        && own.fixed().entrySet().stream()
            .allMatch(
                fixed ->
                    fixed.getKey() <= arguments.size()
                        && is(arguments.get(fixed.getKey() - 1), fixed.getValue()))
        && slotsOf(own, arguments.size()).stream()
                    .filter(OwnFunction.Given.class::isInstance)
                    .count()
                + own.fixed().size()
            == arguments.size();
  }

  /** The call under its own name, which gives the own function's type. */
  static Node rename(OwnFunction own, Call call) {
    List<Argument> arguments = arranged(own, call.arguments(), literal -> literal);
    Type type =
        own.returns() == null ? call.type() : own.returns().withNullable(call.type().nullable());
    return withOptions(
        (Call) Calls.with(call, idOf(own, call.function()), arguments, type), Map.of());
  }

  /** The own function's list, from a list with one item for each argument of the standard one. */
  static <T> List<T> arranged(OwnFunction own, List<T> standard, Function<Literal, T> constant) {
    return slotsOf(own, standard.size()).stream()
        .map(
            slot ->
                slot instanceof OwnFunction.Given given
                    ? standard.get(given.position() - 1)
                    : constant.apply(((OwnFunction.Constant) slot).value()))
        .toList();
  }

  static Node withOptions(Call call, Map<String, String> values) {
    List<FunctionOption> options =
        values.entrySet().stream()
            .map(option -> new FunctionOption(option.getKey(), List.of(option.getValue())))
            .toList();
    if (call instanceof AggregateCall aggregate) {
      return aggregate.withOptions(options);
    }
    return call instanceof WindowCall window
        ? window.withOptions(options)
        : ((ScalarCall) call).withOptions(options);
  }

  public Plan restore(Plan plan, Supplier<Catalog> catalogs) {
    if (byName.isEmpty()
        || Nodes.walk(plan)
            .noneMatch(node -> node instanceof Call call && !namesakesOf(call).isEmpty())) {
      return plan;
    }
    Catalog catalog = catalogs.get();
    ResultTypeRestorer casts = new ResultTypeRestorer();
    RewritePass.Step restoring =
        (node, place) -> {
          if (node instanceof Call call) {
            for (OwnFunction own : namesakesOf(call)) {
              Call standard = restored(own, call, catalog);
              if (standard != null) {
                return standard.type().equals(call.type())
                    ? (Node) standard
                    : casts.to(call.type(), (Node) standard, place);
              }
            }
          }
          return node;
        };
    return RewritePass.of(restoring, casts::settle).rewrite(plan);
  }

  private List<OwnFunction> namesakesOf(Call call) {
    return byName.getOrDefault(
        new FunctionId(call.function().extension(), call.function().name()), List.of());
  }

  private static @Nullable Call restored(OwnFunction own, Call call, Catalog catalog) {
    SupportedFunction entry = own.standard();
    Map<Integer, Argument> passed = passedBy(own, call);
    if (passed == null
        || !call.options().isEmpty()
        || !Calls.mayCall(Calls.kindOf(call), entry.kind())) {
      return null;
    }
    for (Candidate candidate : catalog.candidates(entry.extension(), entry.name())) {
      if (!standsFor(entry, candidate.id())
          && !standsFor(entry, CallSupport.current(candidate.id()))) {
        continue;
      }
      Map<Integer, Argument> all = new TreeMap<>(passed);
      own.fixed()
          .forEach(
              (position, text) ->
                  all.put(position, argumentOf(text, candidate.overload().argument(position - 1))));
      List<Argument> arguments = List.copyOf(all.values());
      for (Binding binding :
          Binder.using(catalog).bindAll(List.of(candidate), Argument.operands(arguments))) {
        Type type = own.returns() == null ? binding.type() : own.returns();
        if (type.typeClass().equals(call.type().typeClass())) {
          return (Call)
              withOptions(
                  (Call) Calls.with(call, binding.id(), arguments, binding.type()),
                  entry.options());
        }
      }
    }
    return null;
  }

  private static boolean standsFor(SupportedFunction entry, FunctionId id) {
    return entry.overloads().contains(id.signature().substring(id.name().length() + 1));
  }

  /** The standard call's arguments by position, or null if the constants are others. */
  private static @Nullable Map<Integer, Argument> passedBy(OwnFunction own, Call call) {
    List<OwnFunction.Slot> slots = slotsOf(own, call.arguments().size() + own.fixed().size());
    if (slots.size() != call.arguments().size()) {
      return null;
    }
    Map<Integer, Argument> passed = new HashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      Argument argument = call.arguments().get(i);
      if (slots.get(i) instanceof OwnFunction.Given given) {
        passed.put(given.position(), argument);
      } else if (!((OwnFunction.Constant) slots.get(i)).value().equals(argument)) {
        return null;
      }
    }
    return passed;
  }

  private static List<OwnFunction.Slot> slotsOf(OwnFunction own, int standardArguments) {
    return own.arguments() != null
        ? own.arguments()
        : IntStream.rangeClosed(1, standardArguments)
            .filter(position -> !own.fixed().containsKey(position))
            .<OwnFunction.Slot>mapToObj(OwnFunction.Given::new)
            .toList();
  }

  private static FunctionId idOf(OwnFunction own, FunctionId standard) {
    List<String> types =
        arranged(
            own,
            Signature.parse(standard.signature()).arguments(),
            literal ->
                literal.type().typeClass() instanceof BuiltinClass builtin
                    ? builtin.shortName()
                    : "u!" + literal.type().typeClass().typeName());
    return new FunctionId(
        own.extension(), own.bare() ? own.name() : new Signature(own.name(), types).toString());
  }

  private static boolean is(Argument argument, String text) {
    return (argument instanceof EnumArgument word && word.value().equalsIgnoreCase(text))
        || (argument instanceof StringLiteral string && string.value().equals(text))
        || (argument instanceof IntegerLiteral integer
            && Long.toString(integer.value()).equals(text));
  }

  private static Argument argumentOf(String text, @Nullable ArgumentDeclaration declared) {
    if (declared == null || !(declared.pattern() instanceof TypePattern.Applied applied)) {
      return new EnumArgument(text);
    }
    for (Type integer : List.of(Types.I8, Types.I16, Types.I32, Types.I64)) {
      if (integer.typeClass().equals(applied.typeClass()) && text.matches("-?\\d{1,18}")) {
        return IntegerLiteral.of(integer, Long.parseLong(text));
      }
    }
    if (applied.typeClass() == BuiltinClass.VARCHAR) {
      return Literals.varChar(text, Math.max(1, text.length()));
    }
    return applied.typeClass() == BuiltinClass.FIXEDCHAR && !text.isEmpty()
        ? Literals.fixedChar(text)
        : Literals.string(text);
  }
}
