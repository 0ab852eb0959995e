package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.internal.analysis.NodeDependencies;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.target.Target;
import dev.strait.type.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a target takes, once its calls are spelled and its literal tables named. */
public final class TargetAbilities implements Abilities {
  private final Target target;
  private final CallSupport calls;
  private final Map<String, Form> lacking = new LinkedHashMap<>();
  private final boolean namesLiteralTables;

  public TargetAbilities(Target target) {
    this.target = target;
    this.calls = new CallSupport(target);
    for (LoweringGroup group : LoweringGroup.all()) {
      for (Form form : group.forms()) {
        if (target.refuses().contains(form.name())
            || target.misreads().contains(form.name())
            || target.faults().contains(form.name())) {
          lacking.put(form.name(), form);
        }
      }
    }
    this.namesLiteralTables =
        !target.dialect().supportsKindOf(ReadRel.of(new VirtualTable(List.of()), null))
            && target.dialect().supportsKindOf(ReadRel.of(NamedTable.of("t"), null));
  }

  public Target target() {
    return target;
  }

  CallSupport calls() {
    return calls;
  }

  boolean needsNameFor(Node node) {
    return namesLiteralTables && LiteralTables.isOne(node);
  }

  /** The forms here that the target refuses or misreads. */
  List<Form> formsAt(NodePath place) {
    return lacking.values().stream().filter(form -> form.occursAt().test(place)).toList();
  }

  @Override
  public boolean has(Node node) {
    return (node instanceof Lambda || target.dialect().supportsKindOf(node) || needsNameFor(node))
        && VersionGaps.hasKindOf(node, target.spec())
        && (!(node instanceof Call call) || calls.isOwn(call) || calls.match(call) != null)
        && NodeDependencies.comparisonsIn(node).allMatch(calls::comparesWith);
  }

  @Override
  public boolean has(Type type) {
    return target.dialect().supports(type);
  }

  @Override
  public boolean lacks(Form form) {
    return lacking.containsKey(form.name());
  }
}
