package dev.strait.proto.internal.encode;

import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.proto.internal.wire.Pb;
import dev.strait.proto.internal.wire.Pb.MaskExpression;
import dev.strait.proto.internal.wire.Pb.MaskExpression.ListSelect.ListSelectItem;
import dev.strait.proto.internal.wire.Pb.ReferenceSegment;
import dev.strait.proto.internal.wire.WireOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes field references and masks. */
final class ReferenceEncoder {
  private final Encoder encoder;
  private final WireOutput out;

  ReferenceEncoder(Encoder encoder, WireOutput out) {
    this.encoder = encoder;
    this.out = out;
  }

  void reference(int field, FieldReference reference) {
    out.begin(field);
    if (reference.mask() == null) {
      path(Pb.FieldReference.DIRECT_REFERENCE, reference.path(), 0);
    }
    mask(Pb.FieldReference.MASKED_REFERENCE, reference.mask());
    root(reference.root());
    out.end();
  }

  void mask(int field, @Nullable Mask mask) {
    if (mask != null) {
      out.begin(field);
      fields(MaskExpression.SELECT, mask.selection());
      out.bool(MaskExpression.MAINTAIN_SINGULAR_STRUCT, mask.keepsSingular());
      out.end();
    }
  }

  private void root(ReferenceRoot root) {
    if (root instanceof ReferenceRoot.Input) {
      out.empty(Pb.FieldReference.ROOT_REFERENCE);
    } else if (root instanceof ReferenceRoot.Computed computed) {
      encoder.expressions.expression(Pb.FieldReference.EXPRESSION, computed.expression());
    } else if (root instanceof ReferenceRoot.LambdaParameters lambda) {
      out.begin(Pb.FieldReference.LAMBDA_PARAMETER_REFERENCE);
      out.uint32(Pb.FieldReference.LambdaParameterReference.STEPS_OUT, lambda.stepsOut());
      out.end();
    } else {
      out.begin(Pb.FieldReference.OUTER_REFERENCE);
      if (root instanceof ReferenceRoot.OuterAnchor outer) {
        out.explicitUint32(Pb.FieldReference.OuterReference.REL_REFERENCE, outer.anchor());
      } else {
        out.explicitUint32(
            Pb.FieldReference.OuterReference.STEPS_OUT,
            ((ReferenceRoot.OuterSteps) root).stepsOut());
      }
      out.end();
    }
  }

  /** All kinds of segment have the next one as field 2. */
  private void path(int field, List<Segment> path, int index) {
    out.begin(field);
    Segment segment = path.get(index);
    if (segment instanceof Segment.Field struct) {
      out.begin(ReferenceSegment.STRUCT_FIELD);
      out.int64(ReferenceSegment.StructField.FIELD, struct.ordinal());
    } else if (segment instanceof Segment.Element element) {
      out.begin(ReferenceSegment.LIST_ELEMENT);
      out.int64(ReferenceSegment.ListElement.OFFSET, element.offset());
    } else {
      out.begin(ReferenceSegment.MAP_KEY);
      encoder.literals.literal(ReferenceSegment.MapKey.MAP_KEY, ((Segment.Key) segment).key());
    }
    if (index + 1 < path.size()) {
      path(ReferenceSegment.StructField.CHILD, path, index + 1);
    }
    out.end();
    out.end();
  }

  private void fields(int field, Selection.Fields fields) {
    out.begin(field);
    for (Selection.Field item : fields.fields()) {
      out.begin(MaskExpression.StructSelect.STRUCT_ITEMS);
      out.int64(MaskExpression.StructItem.FIELD, item.ordinal());
      child(MaskExpression.StructItem.CHILD, item.child());
      out.end();
    }
    out.end();
  }

  private void child(int field, @Nullable Selection selection) {
    if (selection == null) {
      return;
    }
    out.begin(field);
    if (selection instanceof Selection.Fields fields) {
      fields(MaskExpression.Select.STRUCT, fields);
    } else if (selection instanceof Selection.Elements elements) {
      out.begin(MaskExpression.Select.LIST);
      elements.ranges().forEach(this::range);
      child(MaskExpression.ListSelect.CHILD, elements.child());
      out.end();
    } else {
      entries((Selection.Entries) selection);
    }
    out.end();
  }

  private void range(Selection.Range range) {
    Integer end = range.end();
    out.begin(MaskExpression.ListSelect.SELECTION);
    if (end == null) {
      out.begin(ListSelectItem.ITEM);
      out.int64(ListSelectItem.ListElement.FIELD, range.start());
    } else {
      out.begin(ListSelectItem.SLICE);
      out.int64(ListSelectItem.ListSlice.START, range.start());
      out.int64(ListSelectItem.ListSlice.END, end);
    }
    out.end();
    out.end();
  }

  private void entries(Selection.Entries entries) {
    String key = entries.key();
    out.begin(MaskExpression.Select.MAP);
    if (key != null) {
      out.begin(
          entries.wildcard() ? MaskExpression.MapSelect.EXPRESSION : MaskExpression.MapSelect.KEY);
      out.string(MaskExpression.MapSelect.MapKey.MAP_KEY, key);
      out.end();
    }
    child(MaskExpression.MapSelect.CHILD, entries.child());
    out.end();
  }
}
