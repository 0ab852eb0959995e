// Compiles only if Kotlin can match each sealed family without an else.
package com.example.strait

import dev.strait.build.Expr
import dev.strait.build.Measure
import dev.strait.build.Term
import dev.strait.extension.ArgumentDeclaration
import dev.strait.extension.Operand
import dev.strait.extension.TypePattern
import dev.strait.plan.Node
import dev.strait.plan.PlanEntry
import dev.strait.plan.Root
import dev.strait.plan.Subtree
import dev.strait.plan.expr.AggregateCall
import dev.strait.plan.expr.Argument
import dev.strait.plan.expr.Call
import dev.strait.plan.expr.Cast
import dev.strait.plan.expr.ContextVariable
import dev.strait.plan.expr.DynamicParameter
import dev.strait.plan.expr.EnumArgument
import dev.strait.plan.expr.Expression
import dev.strait.plan.expr.FieldReference
import dev.strait.plan.expr.IfThen
import dev.strait.plan.expr.InList
import dev.strait.plan.expr.InSubquery
import dev.strait.plan.expr.Lambda
import dev.strait.plan.expr.LambdaInvocation
import dev.strait.plan.expr.MultiInList
import dev.strait.plan.expr.Nested
import dev.strait.plan.expr.NestedList
import dev.strait.plan.expr.NestedMap
import dev.strait.plan.expr.NestedStruct
import dev.strait.plan.expr.ReferenceRoot
import dev.strait.plan.expr.ScalarCall
import dev.strait.plan.expr.ScalarSubquery
import dev.strait.plan.expr.Segment
import dev.strait.plan.expr.Selection
import dev.strait.plan.expr.SetComparison
import dev.strait.plan.expr.SetPredicate
import dev.strait.plan.expr.Subquery
import dev.strait.plan.expr.Switch
import dev.strait.plan.expr.TypeArgument
import dev.strait.plan.expr.WindowBound
import dev.strait.plan.expr.WindowCall
import dev.strait.plan.literal.BinaryLiteral
import dev.strait.plan.literal.BooleanLiteral
import dev.strait.plan.literal.DateLiteral
import dev.strait.plan.literal.DecimalLiteral
import dev.strait.plan.literal.FloatLiteral
import dev.strait.plan.literal.IntegerLiteral
import dev.strait.plan.literal.IntervalCompoundLiteral
import dev.strait.plan.literal.IntervalDayLiteral
import dev.strait.plan.literal.IntervalYearLiteral
import dev.strait.plan.literal.ListLiteral
import dev.strait.plan.literal.Literal
import dev.strait.plan.literal.MapLiteral
import dev.strait.plan.literal.NullLiteral
import dev.strait.plan.literal.StringLiteral
import dev.strait.plan.literal.StructLiteral
import dev.strait.plan.literal.TimeLiteral
import dev.strait.plan.literal.TimestampLiteral
import dev.strait.plan.literal.UserLiteral
import dev.strait.plan.literal.UuidLiteral
import dev.strait.plan.rel.AggregateRel
import dev.strait.plan.rel.CrossRel
import dev.strait.plan.rel.DdlRel
import dev.strait.plan.rel.Distribution
import dev.strait.plan.rel.ExchangeRel
import dev.strait.plan.rel.ExpandRel
import dev.strait.plan.rel.ExtensionLeafRel
import dev.strait.plan.rel.ExtensionMultiRel
import dev.strait.plan.rel.ExtensionRel
import dev.strait.plan.rel.ExtensionSingleRel
import dev.strait.plan.rel.ExtensionTable
import dev.strait.plan.rel.FetchRel
import dev.strait.plan.rel.FileFormat
import dev.strait.plan.rel.FilterRel
import dev.strait.plan.rel.HashJoinRel
import dev.strait.plan.rel.IcebergTable
import dev.strait.plan.rel.Join
import dev.strait.plan.rel.JoinRel
import dev.strait.plan.rel.LateralJoinRel
import dev.strait.plan.rel.LocalFiles
import dev.strait.plan.rel.MergeJoinRel
import dev.strait.plan.rel.NamedTable
import dev.strait.plan.rel.NestedLoopJoinRel
import dev.strait.plan.rel.ProjectRel
import dev.strait.plan.rel.ReadRel
import dev.strait.plan.rel.ReadSource
import dev.strait.plan.rel.ReferenceRel
import dev.strait.plan.rel.Rel
import dev.strait.plan.rel.SetRel
import dev.strait.plan.rel.SortRel
import dev.strait.plan.rel.TopNRel
import dev.strait.plan.rel.UpdateRel
import dev.strait.plan.rel.VirtualTable
import dev.strait.plan.rel.WindowRel
import dev.strait.plan.rel.WriteRel
import dev.strait.plan.rel.WriteTarget
import dev.strait.target.OwnFunction
import dev.strait.testkit.Outcome
import dev.strait.type.BuiltinClass
import dev.strait.type.CompositeType
import dev.strait.type.DecimalType
import dev.strait.type.FuncType
import dev.strait.type.LengthType
import dev.strait.type.ListType
import dev.strait.type.MapType
import dev.strait.type.PrecisionType
import dev.strait.type.SimpleType
import dev.strait.type.StructType
import dev.strait.type.Type
import dev.strait.type.TypeClass
import dev.strait.type.TypeParameter
import dev.strait.type.UnboundType
import dev.strait.type.UserClass
import dev.strait.type.UserType

private fun matchTerm(member: Term) =
    when (member) {
      is Expr,
      is Measure -> Unit
    }

private fun matchArgumentDeclaration(member: ArgumentDeclaration) =
    when (member) {
      is ArgumentDeclaration.OfValue,
      is ArgumentDeclaration.OfType,
      is ArgumentDeclaration.OfEnum -> Unit
    }

private fun matchOperand(member: Operand) =
    when (member) {
      is Operand.OfValue,
      is Operand.OfType,
      is Operand.OfEnum -> Unit
    }

private fun matchTypePatternCompound(member: TypePattern.Compound) =
    when (member) {
      is TypePattern.Applied,
      is TypePattern.Computed -> Unit
    }

private fun matchTypePattern(member: TypePattern) =
    when (member) {
      is TypePattern.Applied,
      is TypePattern.Computed,
      is TypePattern.Any,
      is TypePattern.Variable,
      is TypePattern.Constant -> Unit
    }

private fun matchNode(member: Node) =
    when (member) {
      is Rel,
      is Expression,
      is AggregateCall -> Unit
    }

private fun matchPlanEntry(member: PlanEntry) =
    when (member) {
      is Root,
      is Subtree -> Unit
    }

private fun matchArgument(member: Argument) =
    when (member) {
      is Expression,
      is TypeArgument,
      is EnumArgument -> Unit
    }

private fun matchCall(member: Call) =
    when (member) {
      is ScalarCall,
      is AggregateCall,
      is WindowCall -> Unit
    }

private fun matchExpression(member: Expression) =
    when (member) {
      is Literal,
      is FieldReference,
      is ScalarCall,
      is WindowCall,
      is IfThen,
      is Switch,
      is InList,
      is MultiInList,
      is Cast,
      is Subquery,
      is Nested,
      is DynamicParameter,
      is Lambda,
      is LambdaInvocation,
      is ContextVariable -> Unit
    }

private fun matchNested(member: Nested) =
    when (member) {
      is NestedStruct,
      is NestedList,
      is NestedMap -> Unit
    }

private fun matchReferenceRoot(member: ReferenceRoot) =
    when (member) {
      is ReferenceRoot.Input,
      is ReferenceRoot.OuterAnchor,
      is ReferenceRoot.OuterSteps,
      is ReferenceRoot.LambdaParameters,
      is ReferenceRoot.Computed -> Unit
    }

private fun matchSegment(member: Segment) =
    when (member) {
      is Segment.Field,
      is Segment.Element,
      is Segment.Key -> Unit
    }

private fun matchSelection(member: Selection) =
    when (member) {
      is Selection.Fields,
      is Selection.Elements,
      is Selection.Entries -> Unit
    }

private fun matchSubquery(member: Subquery) =
    when (member) {
      is ScalarSubquery,
      is InSubquery,
      is SetPredicate,
      is SetComparison -> Unit
    }

private fun matchWindowBound(member: WindowBound) =
    when (member) {
      is WindowBound.Preceding,
      is WindowBound.Following,
      is WindowBound.CurrentRow,
      is WindowBound.Unbounded -> Unit
    }

private fun matchLiteral(member: Literal) =
    when (member) {
      is NullLiteral,
      is BooleanLiteral,
      is IntegerLiteral,
      is FloatLiteral,
      is DecimalLiteral,
      is StringLiteral,
      is BinaryLiteral,
      is UuidLiteral,
      is DateLiteral,
      is TimeLiteral,
      is TimestampLiteral,
      is IntervalYearLiteral,
      is IntervalDayLiteral,
      is IntervalCompoundLiteral,
      is StructLiteral,
      is ListLiteral,
      is MapLiteral,
      is UserLiteral -> Unit
    }

private fun matchDistribution(member: Distribution) =
    when (member) {
      is Distribution.Scatter,
      is Distribution.SingleBucket,
      is Distribution.MultiBucket,
      is Distribution.RoundRobin,
      is Distribution.Broadcast -> Unit
    }

private fun matchExpandRelField(member: ExpandRel.Field) =
    when (member) {
      is ExpandRel.Consistent,
      is ExpandRel.Switching -> Unit
    }

private fun matchExtensionRel(member: ExtensionRel) =
    when (member) {
      is ExtensionLeafRel,
      is ExtensionSingleRel,
      is ExtensionMultiRel -> Unit
    }

private fun matchFileFormat(member: FileFormat) =
    when (member) {
      is FileFormat.Parquet,
      is FileFormat.Arrow,
      is FileFormat.Orc,
      is FileFormat.Dwrf,
      is FileFormat.Text,
      is FileFormat.Extension -> Unit
    }

private fun matchJoin(member: Join) =
    when (member) {
      is JoinRel,
      is LateralJoinRel,
      is HashJoinRel,
      is MergeJoinRel,
      is NestedLoopJoinRel -> Unit
    }

private fun matchReadSource(member: ReadSource) =
    when (member) {
      is NamedTable,
      is VirtualTable,
      is LocalFiles,
      is IcebergTable,
      is ExtensionTable -> Unit
    }

private fun matchRel(member: Rel) =
    when (member) {
      is ReadRel,
      is FilterRel,
      is FetchRel,
      is AggregateRel,
      is SortRel,
      is JoinRel,
      is LateralJoinRel,
      is ProjectRel,
      is SetRel,
      is ExtensionRel,
      is CrossRel,
      is ReferenceRel,
      is WriteRel,
      is DdlRel,
      is UpdateRel,
      is HashJoinRel,
      is MergeJoinRel,
      is NestedLoopJoinRel,
      is WindowRel,
      is ExchangeRel,
      is ExpandRel,
      is TopNRel -> Unit
    }

private fun matchWriteTarget(member: WriteTarget) =
    when (member) {
      is NamedTable,
      is ExtensionTable -> Unit
    }

private fun matchCompositeType(member: CompositeType) =
    when (member) {
      is StructType,
      is ListType,
      is MapType,
      is FuncType,
      is UserType -> Unit
    }

private fun matchType(member: Type) =
    when (member) {
      is SimpleType,
      is LengthType,
      is PrecisionType,
      is DecimalType,
      is UnboundType,
      is CompositeType -> Unit
    }

private fun matchTypeClass(member: TypeClass) =
    when (member) {
      is BuiltinClass,
      is UserClass -> Unit
    }

private fun matchTypeParameter(member: TypeParameter) =
    when (member) {
      is TypeParameter.DataType,
      is TypeParameter.IntegerValue,
      is TypeParameter.BooleanValue,
      is TypeParameter.StringValue,
      is TypeParameter.EnumValue,
      is TypeParameter.Skipped -> Unit
    }

private fun matchOutcome(member: Outcome) =
    when (member) {
      is Outcome.Value,
      is Outcome.Failure,
      is Outcome.Undefined -> Unit
    }

private fun matchSlot(member: OwnFunction.Slot) =
    when (member) {
      is OwnFunction.Given,
      is OwnFunction.Constant -> Unit
    }
