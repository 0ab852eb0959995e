package dev.strait.calcite.internal.sqlin;

import dev.strait.calcite.internal.types.TypeFactory;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.SqlCollation;
import org.apache.calcite.sql.type.BasicSqlType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Remembers its answers for one script on one thread. Calcite asks for the same few types at each
 * column reference, and would build and intern them each time.
 */
final class ScriptTypeFactory extends TypeFactory {
  private final Map<SqlTypeName, RelDataType> plain = new EnumMap<>(SqlTypeName.class);
  private final IdentityHashMap<RelDataType, RelDataType> nullables = new IdentityHashMap<>();
  private final IdentityHashMap<RelDataType, RelDataType> requireds = new IdentityHashMap<>();

  ScriptTypeFactory(RelDataTypeSystem typeSystem) {
    super(typeSystem);
  }

  @Override
  public RelDataType createSqlType(SqlTypeName name) {
    return remembered(plain, name, () -> super.createSqlType(name));
  }

  @Override
  public RelDataType createTypeWithNullability(RelDataType type, boolean nullable) {
    return remembered(
        nullable ? nullables : requireds,
        type,
        () -> super.createTypeWithNullability(type, nullable));
  }

  @Override
  public RelDataType createTypeWithCharsetAndCollation(
      RelDataType type, Charset charset, SqlCollation collation) {
    SqlCollation own = type.getCollation();
    return type instanceof BasicSqlType
            && charset.equals(type.getCharset())
            && own != null
            && collation.equals(own)
            && collation.getCoercibility() == own.getCoercibility()
        ? type
        : super.createTypeWithCharsetAndCollation(type, charset, collation);
  }

  /** Not {@code computeIfAbsent}: making a row's type asks for those of its fields. */
  private static <K> RelDataType remembered(
      Map<K, RelDataType> known, K key, Supplier<RelDataType> maker) {
    RelDataType type = known.get(key);
    if (type == null) {
      type = maker.get();
      known.put(key, type);
    }
    return type;
  }
}
