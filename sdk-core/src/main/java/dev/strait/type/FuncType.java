package dev.strait.type;

import java.util.ArrayList;
import java.util.List;

/** The type of a lambda: {@code func<(a,b)->result>}. It has no variation. */
public final class FuncType extends CompositeType {
  public FuncType(List<Type> parameterTypes, Type returnType, boolean nullable) {
    super(followedBy(parameterTypes, returnType), nullable, null);
  }

  private static List<Type> followedBy(List<Type> types, Type last) {
    List<Type> all = new ArrayList<>(types);
    all.add(last);
    return all;
  }

  public List<Type> parameterTypes() {
    return children().subList(0, children().size() - 1);
  }

  public Type returnType() {
    return children().get(children().size() - 1);
  }

  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.FUNC;
  }

  @Override
  public FuncType withNullable(boolean nullable) {
    return nullable == nullable() ? this : new FuncType(parameterTypes(), returnType(), nullable);
  }
}
