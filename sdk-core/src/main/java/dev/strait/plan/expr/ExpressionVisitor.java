package dev.strait.plan.expr;

import dev.strait.plan.literal.Literal;
import org.jspecify.annotations.Nullable;

/** A method for each kind of expression, so that the compiler tells you of a new kind. */
public interface ExpressionVisitor<R extends @Nullable Object> {
  R visitLiteral(Literal literal);

  R visitFieldReference(FieldReference reference);

  R visitScalarCall(ScalarCall call);

  R visitWindowCall(WindowCall call);

  R visitIfThen(IfThen ifThen);

  R visitSwitch(Switch switchExpression);

  R visitInList(InList inList);

  R visitMultiInList(MultiInList inList);

  R visitCast(Cast cast);

  R visitSubquery(Subquery subquery);

  R visitNested(Nested nested);

  R visitDynamicParameter(DynamicParameter parameter);

  R visitLambda(Lambda lambda);

  R visitLambdaInvocation(LambdaInvocation invocation);

  R visitContextVariable(ContextVariable variable);
}
