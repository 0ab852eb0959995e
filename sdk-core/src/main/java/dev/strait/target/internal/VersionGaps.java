package dev.strait.target.internal;

import dev.strait.extension.internal.TypeWalk;
import dev.strait.plan.Node;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.ContextVariable;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.analysis.NodeDependencies;
import dev.strait.plan.internal.analysis.ReferenceRowKind;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FileFormat;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.IcebergTable;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.LocalFiles;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an older spec version has no field for. A consumer of that version would skip the field and
 * give other rows. The plan writer knows the same from the {@code .proto} files, which core cannot
 * see; a test holds the two together.
 */
final class VersionGaps {
  private static final int MICROSECONDS = 6;
  private static final Map<Class<?>, Integer> KINDS =
      Map.ofEntries(
          Map.entry(NestedStruct.class, 21),
          Map.entry(NestedList.class, 21),
          Map.entry(NestedMap.class, 21),
          Map.entry(HashJoinRel.class, 23),
          Map.entry(MergeJoinRel.class, 23),
          Map.entry(ExchangeRel.class, 32),
          Map.entry(ExpandRel.class, 32),
          Map.entry(WindowRel.class, 32),
          Map.entry(NestedLoopJoinRel.class, 37),
          Map.entry(WriteRel.class, 40),
          Map.entry(DdlRel.class, 40),
          Map.entry(ReferenceRel.class, 40),
          Map.entry(UpdateRel.class, 61),
          Map.entry(DynamicParameter.class, 67),
          Map.entry(Lambda.class, 79),
          Map.entry(LambdaInvocation.class, 79),
          Map.entry(ContextVariable.class, 87),
          Map.entry(TopNRel.class, 88),
          Map.entry(LateralJoinRel.class, 96));

  private final SpecVersion version;
  private final Set<Type> typesSeen = new HashSet<>();
  private final List<String> found = new ArrayList<>();

  VersionGaps(SpecVersion version) {
    this.version = version;
  }

  /** Whether the version has the node's kind and variant, which migration does not change. */
  static boolean hasKindOf(Node node, SpecVersion version) {
    return version.minor() >= sinceOf(node);
  }

  private static int sinceOf(Node node) {
    int since = KINDS.getOrDefault(node.getClass(), 0);
    if (node instanceof Join join) {
      return Math.max(
          since,
          switch (join.type()) {
            case LEFT_MARK, RIGHT_MARK -> 56;
            case RIGHT_SINGLE -> 54;
            case LEFT_SINGLE -> node instanceof JoinRel ? 0 : 54;
            case RIGHT_SEMI, RIGHT_ANTI -> node instanceof JoinRel ? 54 : 0;
            default -> 0;
          });
    }
    return node instanceof SetRel set
            && (set.operation() == SetRel.Operation.MINUS_PRIMARY_ALL
                || set.operation() == SetRel.Operation.INTERSECTION_MULTISET_ALL)
        ? 57
        : since;
  }

  /** For a node of a migrated plan, each thing that is too new. A type is named once in a plan. */
  List<String> at(Node node) {
    found.clear();
    if (!version.isBefore(SpecVersion.LATEST)) {
      return List.of();
    }
    need(sinceOf(node), true, "this kind of " + (node instanceof Rel ? "relation" : "expression"));
    if (node instanceof Rel rel) {
      inRelation(rel);
      inExtensions(rel);
    } else if (node instanceof Literal literal) {
      Nodes.walk(literal)
          .forEach(
              part ->
                  need(
                      47,
                      part instanceof UserLiteral user && user.payload() == null,
                      "a user-defined literal by its fields"));
      Nodes.walk(literal)
          .forEach(
              part ->
                  need(
                      53,
                      part instanceof TimestampLiteral time
                          && time.type() instanceof PrecisionType type
                          && type.precision() != MICROSECONDS,
                      "a timestamp literal with a precision"));
    } else if (node instanceof Call call) {
      need(20, !call.options().isEmpty(), "options");
      need(
          32,
          call instanceof WindowCall window
              && window.frame().unit() != WindowFrame.Unit.UNSPECIFIED,
          "the unit of a window's frame");
    }
    TypeWalk.allIn(
            NodeDependencies.typesIn(node).stream()
                .filter(type -> !typesSeen.contains(type))
                .toList())
        .stream()
        .filter(typesSeen::add)
        .forEach(this::inType);
    return found.stream().distinct().toList();
  }

  private void inRelation(Rel rel) {
    if (rel instanceof ReadRel read) {
      inRead(read);
    } else if (rel instanceof FetchRel fetch) {
      need(
          63,
          Stream.of(fetch.offset(), fetch.count())
              .anyMatch(each -> each != null && !(each instanceof IntegerLiteral)),
          "an offset or count that is no plain number");
    } else if (rel instanceof AggregateRel aggregate) {
      List<Integer> used =
          aggregate.groupingSets().stream().flatMap(List::stream).distinct().toList();
      need(
          57,
          !used.equals(IntStream.range(0, aggregate.keys().size()).boxed().toList())
              || Set.copyOf(aggregate.keys()).size() < used.size(),
          "grouping keys that are repeated or unused");
    } else if (rel instanceof HashJoinRel || rel instanceof MergeJoinRel) {
      need(91, ((Join) rel).condition() != null, "a residual condition");
      need(
          42,
          ReferenceRowKind.keysOf(rel).stream()
              .anyMatch(
                  key ->
                      key.customComparison() != null || key.comparison() != JoinKey.Comparison.EQ),
          "a join key that is no equality");
      need(
          73,
          rel instanceof HashJoinRel join
              && join.buildInput() != HashJoinRel.BuildInput.UNSPECIFIED,
          "the choice of a build input");
    }
    need(
        60,
        rel instanceof WriteRel write && write.createMode() != WriteRel.CreateMode.UNSPECIFIED,
        "a create mode");
  }

  private void inRead(ReadRel read) {
    need(20, read.bestEffortFilter() != null, "a best-effort filter");
    need(
        58,
        read.source() instanceof VirtualTable && !LiteralTables.isOne(read),
        "a virtual table of expressions");
    need(64, read.source() instanceof IcebergTable, "an Iceberg table");
    for (LocalFiles.Item item :
        read.source() instanceof LocalFiles files ? files.items() : List.<LocalFiles.Item>of()) {
      FileFormat format = item.format();
      need(
          format instanceof FileFormat.Text ? 54 : format instanceof FileFormat.Dwrf ? 13 : 5,
          format != null && !(format instanceof FileFormat.Parquet),
          "this file format");
    }
  }

  private void inExtensions(Rel rel) {
    RelCommon common = rel.common();
    boolean hasCommon = !common.withAdvancedExtension(null).equals(RelCommon.NONE);
    need(89, common.anchor() != null, "a relation's anchor");
    need(
        rel instanceof UpdateRel ? 101 : rel instanceof WriteRel || rel instanceof DdlRel ? 42 : 0,
        hasCommon,
        "an emit or a hint on this relation");
    need(
        rel instanceof ExpandRel
            ? 100
            : rel instanceof WriteRel || rel instanceof DdlRel || rel instanceof UpdateRel ? 66 : 0,
        common.advancedExtension() != null,
        "an advanced extension on this relation");
  }

  private void inType(Type type) {
    if (type.typeClass() instanceof BuiltinClass builtin) {
      int since =
          switch (builtin) {
            case PRECISION_TIMESTAMP, PRECISION_TIMESTAMP_TZ -> 43;
            case INTERVAL_DAY -> ((PrecisionType) type).precision() == MICROSECONDS ? 0 : 54;
            case INTERVAL_COMPOUND -> 54;
            case PRECISION_TIME -> 69;
            case FUNC -> 79;
            default -> 0;
          };
      need(since, true, "the type " + type.abbreviate(100));
    } else {
      need(type.parameters().isEmpty() ? 5 : 7, true, "the type " + type.abbreviate(100));
    }
  }

  private void need(int since, boolean isUsed, String what) {
    if (isUsed && version.minor() < since) {
      found.add("spec " + version + " cannot say " + what + ", which came in 0." + since);
    }
  }
}
