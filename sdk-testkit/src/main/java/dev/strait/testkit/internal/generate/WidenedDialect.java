package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.Dialect;
import dev.strait.dialect.SupportedFunction;
import dev.strait.dialect.SupportedType;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.extension.OptionDeclaration;
import dev.strait.extension.Overload;
import dev.strait.extension.TypePattern;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.target.OwnFunction;
import dev.strait.target.Target;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The dialect to generate from for a target: every kind of relation and expression, and each type
 * and overload of which a sample is adapted. So it grows with the rewrites, and needs no list of
 * them.
 */
final class WidenedDialect {
  /** For each class, the largest type and a modest one. */
  private static final List<List<Type>> SAMPLES =
      Stream.of(
              "boolean",
              "i8",
              "i16",
              "i32",
              "i64",
              "fp32",
              "fp64",
              "string",
              "binary",
              "date",
              "interval_year",
              "uuid",
              "decimal<38,10> decimal<9,2>",
              "fixedchar<4>",
              "varchar<10>",
              "fixedbinary<4>",
              "precision_time<12> precision_time<6>",
              "precision_timestamp<12> precision_timestamp<6>",
              "precision_timestamp_tz<12> precision_timestamp_tz<6>",
              "interval_day<12> interval_day<6>",
              "interval_compound<12> interval_compound<6>",
              "struct<i32>",
              "list<i32>",
              "map<i32,i32>")
          .map(texts -> Pattern.compile(" ").splitAsStream(texts).map(Type::parse).toList())
          .toList();

  private final Target target;
  private final Catalog catalog;
  private final Predicate<Node> isTaken;

  WidenedDialect(Target target, Catalog catalog, Predicate<Node> isTaken) {
    this.target = target;
    this.catalog = catalog;
    this.isTaken = isTaken;
  }

  Dialect make() {
    Dialect given = target.dialect();
    return new Dialect(
        given.name(), Map.of(), types(), List.of(), functions(), given.evaluationModes(), Map.of());
  }

  private List<SupportedType> types() {
    List<SupportedType> types = new ArrayList<>(target.dialect().types());
    for (List<Type> samples : types.isEmpty() ? List.<List<Type>>of() : SAMPLES) {
      Type largest = samples.get(0);
      boolean listed =
          types.stream().anyMatch(entry -> entry.typeClass().equals(largest.typeClass()));
      if (listed
          ? !target.dialect().supports(largest) && takesColumn(largest)
          : samples.stream().anyMatch(this::takesColumn)) {
        types.add(SupportedType.of(largest.typeClass()));
      }
    }
    return types;
  }

  private boolean takesColumn(Type type) {
    return isTaken.test(FieldReference.column(Types.struct(type), 0));
  }

  private List<SupportedFunction> functions() {
    Map<FunctionId, Set<Map<String, String>>> listed = new HashMap<>();
    for (SupportedFunction entry :
        Stream.concat(
                target.dialect().functions().stream(),
                target.ownFunctions().stream().map(OwnFunction::standard))
            .toList()) {
      entry
          .overloads()
          .forEach(
              overload ->
                  listed
                      .computeIfAbsent(
                          new FunctionId(entry.extension(), entry.name() + ":" + overload),
                          unused -> new LinkedHashSet<>())
                      .add(entry.options()));
    }
    List<SupportedFunction> functions = new ArrayList<>();
    for (String urn : catalog.urns()) {
      for (Candidate candidate : requireNonNull(catalog.extension(urn)).candidates()) {
        FunctionId id = candidate.id();
        for (Map<String, String> options :
            listed.containsKey(id) ? listed.get(id) : optionsSpelled(candidate)) {
          functions.add(
              SupportedFunction.of(
                  candidate.function().kind(),
                  urn,
                  id.name(),
                  List.of(id.signature().substring(id.name().length() + 1)),
                  options));
        }
      }
    }
    return functions;
  }

  /** Of no options and each single value, those with which a call is rewritten. */
  private List<Map<String, String>> optionsSpelled(Candidate candidate) {
    Call call = candidate.deprecation() == null ? sampleOf(candidate) : null;
    if (call == null) {
      return List.of();
    }
    List<Map<String, String>> taken = new ArrayList<>();
    if (isTaken.test(stating(call, List.of()))) {
      taken.add(Map.of());
      for (OptionDeclaration option : candidate.overload().options()) {
        option.values().stream()
            .filter(
                value ->
                    isTaken.test(
                        stating(call, List.of(new FunctionOption(option.name(), List.of(value))))))
            .forEach(value -> taken.add(Map.of(option.name(), value)));
      }
    }
    return taken;
  }

  private static Node stating(Call call, List<FunctionOption> options) {
    if (call instanceof AggregateCall aggregate) {
      return aggregate.withOptions(options);
    }
    return call instanceof WindowCall window
        ? window.withOptions(options)
        : ((ScalarCall) call).withOptions(options);
  }

  /** A call over columns, or null if these samples do not bind. */
  private @Nullable Call sampleOf(Candidate candidate) {
    Overload overload = candidate.overload();
    int count = overload.arguments().size() + (overload.variadic() == null ? 0 : 1);
    List<Argument> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ArgumentDeclaration declared = requireNonNull(overload.argument(i));
      arguments.add(
          declared instanceof ArgumentDeclaration.OfEnum choice
              ? new EnumArgument(choice.options().get(0))
              : FieldReference.column(Types.struct(sampleOf(declared.pattern())), 0));
    }
    for (Binding binding :
        Binder.using(catalog).bindAll(List.of(candidate), Argument.operands(arguments))) {
      return switch (candidate.function().kind()) {
        case SCALAR -> ScalarCall.of(binding.id(), arguments, binding.type());
        case AGGREGATE -> AggregateCall.of(binding.id(), arguments, binding.type());
        case WINDOW -> WindowCall.of(binding.id(), arguments, binding.type());
      };
    }
    return null;
  }

  private static Type sampleOf(@Nullable TypePattern pattern) {
    return SAMPLES.stream()
        .map(samples -> samples.get(samples.size() - 1))
        .filter(
            type ->
                pattern instanceof TypePattern.Applied applied
                    && applied.typeClass().equals(type.typeClass()))
        .findFirst()
        .orElse(Types.I32);
  }
}
