package dev.strait.plan.rel;

import org.jspecify.annotations.Nullable;

/** A method for each kind of relation, so that the compiler tells you of a new kind. */
public interface RelVisitor<R extends @Nullable Object> {
  R visitRead(ReadRel rel);

  R visitFilter(FilterRel rel);

  R visitProject(ProjectRel rel);

  R visitAggregate(AggregateRel rel);

  R visitSort(SortRel rel);

  R visitFetch(FetchRel rel);

  R visitTopN(TopNRel rel);

  R visitWindow(WindowRel rel);

  R visitExpand(ExpandRel rel);

  R visitExchange(ExchangeRel rel);

  R visitCross(CrossRel rel);

  R visitJoin(JoinRel rel);

  R visitLateralJoin(LateralJoinRel rel);

  R visitHashJoin(HashJoinRel rel);

  R visitMergeJoin(MergeJoinRel rel);

  R visitNestedLoopJoin(NestedLoopJoinRel rel);

  R visitSet(SetRel rel);

  R visitReference(ReferenceRel rel);

  R visitWrite(WriteRel rel);

  R visitUpdate(UpdateRel rel);

  R visitDdl(DdlRel rel);

  R visitExtensionLeaf(ExtensionLeafRel rel);

  R visitExtensionSingle(ExtensionSingleRel rel);

  R visitExtensionMulti(ExtensionMultiRel rel);
}
