package dev.strait.plan.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.strait.extension.FunctionId;
import dev.strait.internal.Quoting;
import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExtensionTable;
import dev.strait.plan.rel.FileFormat;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.IcebergTable;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.LocalFiles;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadSource;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WriteTarget;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of a relation's block that do not affect its columns. */
final class RelDetails {
  private static final int MAX_LISTED = 20;

  private RelDetails() {}

  static void typedColumns(Text text, List<Column> row, StructType types) {
    if (!Rows.isKnown(types) || row.isEmpty()) {
      text.add(Rows.isKnown(types) ? "no columns" : "not known");
      return;
    }
    text.list(
        IntStream.range(0, row.size()).boxed().toList(),
        i -> text.typed(row.get(i), Rows.column(types, i)));
  }

  static void common(Block block, RelCommon common) {
    Integer anchor = common.anchor();
    if (anchor != null) {
      block.detail("anchor: " + Integer.toUnsignedString(anchor));
    }
    Hint hint = common.hint();
    if (hint != null) {
      hint(block, hint);
    }
    payloads(block, common.advancedExtension());
    payloads(block, common.commonExtension());
  }

  private static void hint(Block block, Hint hint) {
    if (!hint.alias().isEmpty()) {
      block.detail("alias: " + Quoting.name(hint.alias()));
    }
    Hint.Stats stats = hint.stats();
    if (stats != null) {
      block.detail("estimate: " + stats.rowCount() + " rows of " + stats.recordSize() + " bytes");
    }
    hint.savedComputations()
        .forEach(saved -> block.detail("saves: " + Text.words(saved.type()) + " " + saved.id()));
    hint.loadedComputations()
        .forEach(loaded -> block.detail("loads: " + Text.words(loaded.type()) + " " + loaded.id()));
    payloads(block, hint.advancedExtension());
  }

  static void payloads(Block block, @Nullable AdvancedExtension extension) {
    if (extension != null) {
      extension.optimizations().forEach(payload -> block.detail("optimization: " + payload));
      if (extension.enhancement() != null) {
        block.detail("enhancement: " + extension.enhancement());
      }
    }
  }

  static void source(Block block, ReadSource source, Function<Text, ExpressionText> expressions) {
    if (source instanceof WriteTarget table) {
      target(block, table, null);
    } else if (source instanceof VirtualTable table) {
      block
          .title()
          .add(
              "virtual table of "
                  + table.rows().size()
                  + (table.rows().size() == 1 ? " row" : " rows"));
      firstFew(block, table.rows(), row -> expressions.apply(block.detail("")).tuple(row));
    } else if (source instanceof LocalFiles files) {
      block.title().add("files");
      firstFew(block, files.items(), item -> block.detail(file(item)));
      payloads(block, files.advancedExtension());
    } else if (source instanceof IcebergTable table) {
      String id = table.snapshotId();
      block
          .title()
          .add("Iceberg table " + Quoting.quote(table.metadataUri(), '\''))
          .add(id == null ? "" : " at snapshot " + Quoting.name(id))
          .add(table.snapshotTimestamp() == null ? "" : " as of " + table.snapshotTimestamp());
    }
  }

  static void target(Block block, WriteTarget target, @Nullable NamedStruct schema) {
    if (target instanceof NamedTable table) {
      block.title().add(table.names().stream().map(Quoting::name).collect(joining(".")));
      payloads(block, table.advancedExtension());
    } else if (target instanceof ExtensionTable table) {
      block.title().add("extension table").add(table.detail() == null ? "" : " " + table.detail());
    }
    if (schema != null) {
      Columns own = new Columns();
      typedColumns(block.detail("table: "), own.named(schema), schema.struct());
      own.settleLabels();
    }
  }

  static void exchange(Block block, ExchangeRel rel, ExpressionText inTitle) {
    Text title = block.title().add("Exchange ");
    if (rel.distribution() instanceof Distribution.RoundRobin roundRobin) {
      title.add(roundRobin.exact() ? "exact round robin" : "round robin");
    } else if (rel.distribution() instanceof Distribution.Broadcast) {
      title.add("broadcast");
    } else if (rel.distribution() instanceof Distribution.Scatter scatter) {
      title.add("scatter by ");
      inTitle.values(scatter.fields());
    } else {
      title.add(
          rel.distribution() instanceof Distribution.SingleBucket ? "to bucket " : "to buckets ");
      inTitle.value(rel.children().get(1));
    }
    if (rel.partitionCount() != 0) {
      block.detail("partitions: " + rel.partitionCount());
    }
    firstFew(
        block,
        rel.targets(),
        target -> {
          String uri = target.uri();
          block.detail(
              "target: "
                  + (target.partitions().isEmpty() ? "all" : target.partitions())
                  + " to "
                  + (uri != null
                      ? Quoting.quote(uri, '\'')
                      : Objects.toString(target.detail(), "nowhere")));
        });
  }

  static String comparison(JoinKey key) {
    FunctionId custom = key.customComparison();
    if (custom != null) {
      return " " + Quoting.name(custom.name()) + " ";
    }
    return switch (key.comparison()) {
      case EQ -> " = ";
      case UNSPECIFIED -> " ? ";
      case IS_NOT_DISTINCT_FROM, MIGHT_EQUAL ->
          " " + key.comparison().name().replace('_', ' ') + " ";
    };
  }

  private static String file(LocalFiles.Item item) {
    FileFormat format = item.format();
    String kind =
        format == null
            ? ""
            : " as "
                + (format instanceof FileFormat.Extension extension
                    ? extension.detail()
                    : format.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    String slice =
        item.start() == 0 && item.length() == 0
            ? ""
            : ", "
                + Long.toUnsignedString(item.length())
                + " bytes from "
                + Long.toUnsignedString(item.start());
    return Text.words(item.kind()) + " " + Quoting.quote(item.uri(), '\'') + kind + slice;
  }

  private static <T> void firstFew(Block block, List<T> items, Consumer<T> addDetail) {
    items.stream().limit(MAX_LISTED).forEach(addDetail);
    if (items.size() > MAX_LISTED) {
      block.detail("... and " + (items.size() - MAX_LISTED) + " more");
    }
  }
}
