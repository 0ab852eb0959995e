package dev.strait.calcite;

import static dev.strait.calcite.Fixtures.first;
import static dev.strait.calcite.Fixtures.valid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.rel.NamedTable;
import dev.strait.rewrite.Uses;
import dev.strait.testkit.Generators;
import dev.strait.testkit.PlanAssertions;
import dev.strait.testkit.Profile;
import dev.strait.type.BuiltinClass;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserType;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import dev.strait.yaml.StandardCatalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserTypesTest {
  private static final Catalog CATALOG =
      ExtensionReader.standard()
          .load(
              ExtensionSource.of(
                  "geo.yaml",
                  """
                  urn: extension:com.example:geo
                  types:
                    - name: point
                      parameters: [{name: T, type: dataType}]
                      structure: {x: T, y: T}
                    - name: route
                      structure: {stops: list<u!point<fp64>>, next: u!route?}
                    - name: blob
                  scalar_functions:
                    - name: shift
                      impls:
                        - args: [{name: p, value: u!point<T>}, {name: axis, options: [X, Y]}, {name: by, value: T}]
                          return: u!point<T>
                    - name: abs
                      impls: [{args: [{name: p, value: u!point<T>}], return: fp64}]
                  aggregate_functions:
                    - name: hull
                      impls: [{args: [{name: p, value: u!point<T>}], nullability: DECLARED_OUTPUT, return: u!route?}]
                  window_functions:
                    - name: leg
                      impls: [{args: [{name: p, value: u!point<T>}], nullability: DECLARED_OUTPUT, return: fp64?}]
                  """));
  private static final CalciteBridge BRIDGE = CalciteBridge.using(CATALOG).withCatalogOperators();
  private static final SqlReader SQL =
      SqlReader.using(BRIDGE)
          .withTables(
              "CREATE TABLE places (p point<i32> NOT NULL, q u!point<i32>, r route, n SMALLINT)");

  private final RelDataTypeFactory factory = BRIDGE.newTypeFactory();

  private RelDataType calcite(String type) {
    return BRIDGE.toCalcite(CATALOG.parseType(type), factory);
  }

  @Test
  void aTypeIsInternedAndItsDigestHasItsUrnNameAndParameters() {
    RelDataType point = calcite("u!point<i32>");
    RelDataTypeFactory foreign = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);

    assertThat(point).isSameAs(calcite("u!point<i32>")).isNotEqualTo(calcite("u!point<i64>"));
    assertThat(point.getFullTypeString()).contains("extension:com.example:geo", "point<i32>");
    assertThat(point.getFieldNames()).containsExactly("x", "y");
    assertThat(foreign.createTypeWithNullability(point, true)).isSameAs(calcite("u!point?<i32>"));
    assertThat(calcite("u!route").getFieldList().get(0).getType().getComponentType())
        .isSameAs(calcite("u!point<fp64>"));
  }

  @Test
  void aTypeIsSerializable() throws Exception {
    RelDataType route = calcite("u!route?");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(route);
    }

    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isSameAs(route);
  }

  @Test
  void literalsComeBackInTheFormThatTheyHad() {
    UserType point = (UserType) CATALOG.parseType("u!point<i32>");
    RelOptCluster cluster = BRIDGE.toCalcite(SQL.read("SELECT 1")).rel.getCluster();
    RelDataType row = factory.builder().build();

    for (Literal literal :
        List.of(
            UserLiteral.of(point, List.of(Literals.i32(1), Literals.i32(2))),
            UserLiteral.of(point, Payload.of("type.example/Point", new byte[] {1, 2})),
            NullLiteral.of(point.withNullable(true)),
            UnsignedLiterals.u8(200))) {
      assertThat(BRIDGE.toExpression(BRIDGE.toCalcite(literal, row, cluster), row))
          .isEqualTo(literal);
    }
    assertThat(BRIDGE.toCalcite(UnsignedLiterals.U64, factory).getSqlTypeName())
        .isEqualTo(SqlTypeName.UBIGINT);
  }

  @Test
  void aUserMayMapATypeOtherwise() {
    UserType blob = (UserType) CATALOG.parseType("u!blob");
    CalciteBridge own =
        BRIDGE.withUserTypes(
            new UserTypeMapping() {
              @Override
              public RelDataType toCalcite(UserType type, RelDataTypeFactory types) {
                return type.typeClass().equals(blob.typeClass())
                    ? types.createSqlType(SqlTypeName.GEOMETRY)
                    : null;
              }

              @Override
              public UserType toStrait(RelDataType type) {
                return type.getSqlTypeName() == SqlTypeName.GEOMETRY ? blob : null;
              }
            });
    Type list = Types.list(blob.withNullable(true));

    assertThat(own.toCalcite(list, factory).getFullTypeString())
        .isEqualTo("GEOMETRY ARRAY NOT NULL");
    assertThat(own.toType(own.toCalcite(list, factory))).isEqualTo(list);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          SELECT SHIFT(p, 'x', n) AS s FROM places                        => nstruct<s:u!point?<i32>>
          SELECT geo.abs(p) AS a, abs(n) AS b FROM places                 => nstruct<a:fp64,b:i16?>
          SELECT hull(shift(p, 'Y', 1)) AS h FROM places GROUP BY n       => nstruct<h:u!route?>
          SELECT leg(q) OVER (ORDER BY n) AS l FROM places                => nstruct<l:fp64?>
          SELECT CASE WHEN p = q THEN p ELSE q END AS c FROM places       => nstruct<c:u!point?<i32>>
          SELECT r FROM places UNION ALL SELECT CAST(NULL AS route)       => nstruct<r:u!route?>
          SELECT transform(ARRAY[1, 2], x -> x > 1) AS t FROM places      => nstruct<t:list<boolean>>
          """)
  void functionsFromYamlAloneSurviveCalcite(String sql, String columns) {
    Plan plan = valid(SQL, CATALOG, sql);

    assertThat(plan.roots().get(0).namedSchema()).hasToString(columns);
    PlanAssertions.assertSamePlan(plan, BRIDGE.toPlan(BRIDGE.toCalcite(plan)));
  }

  @Test
  void theBinderChecksOperandsAndOperatorsNeedTheSwitch() {
    Plan shifted = SQL.read("SELECT shift(p, 'X', 1) FROM places");

    assertThat(first(shifted, ScalarCall.class).arguments().get(1))
        .isEqualTo(new EnumArgument("X"));
    assertThatThrownBy(() -> SQL.read("SELECT n, shift(p, 'Z', 1) FROM places"))
        .hasMessageStartingWith("1:11: ")
        .hasMessageContaining("not one of its enumeration values");
    assertThatThrownBy(() -> SQL.read("SELECT places.p.x FROM places"))
        .hasMessageContaining("closed to references");
    assertThatThrownBy(() -> CalciteBridge.using(CATALOG).toCalcite(shifted))
        .hasMessageStartingWith("relations[0].root.input.project.expressions[0].scalar_function: ")
        .hasMessageContaining("withCatalogOperators() makes one");
  }

  @Test
  void everyStandardOverloadCanBeCalledFromSql() {
    Catalog standard = StandardCatalog.latest();
    SqlReader reader = SqlReader.using(CalciteBridge.using(standard).withCatalogOperators());
    Generators generators = Generators.of(Profile.standard().withSize(1));
    Random random = new Random(1);
    for (String urn : standard.urns()) {
      for (Candidate overload : standard.extension(urn).candidates()) {
        Call call = generators.calls(overload, Types.struct()).generator(1).next(random).value();
        List<Type> columns = new ArrayList<>(List.of(Types.I32));
        List<String> operands = new ArrayList<>();
        for (Argument argument : call.arguments()) {
          operands.add(sqlFor(argument, overload.overload().argument(operands.size()), columns));
        }
        String sql =
            "SELECT "
                + urn.replaceFirst(".*:", "")
                + ".\""
                + overload.function().name()
                + "\"("
                + String.join(", ", operands)
                + ")"
                + (overload.function().kind() == FunctionKind.WINDOW ? " OVER (ORDER BY c0)" : "")
                + " FROM t";
        StructType row = Types.struct(columns);
        List<String> names = new ArrayList<>();
        IntStream.range(0, columns.size())
            .forEach(
                i ->
                    IntStream.range(0, Types.struct(columns.get(i)).nameCount())
                        .forEach(n -> names.add(n == 0 ? "c" + i : "f" + n)));

        Plan plan = reader.withTable(NamedTable.of("t"), new NamedStruct(names, row)).read(sql);

        PlanAssertions.assertValid(plan, standard);
        assertThat(Uses.functions(plan)).as(sql).contains(overload.id());
      }
    }
  }

  private static String sqlFor(
      Argument argument, ArgumentDeclaration declared, List<Type> columns) {
    if (argument instanceof EnumArgument word) {
      return "'" + word.value() + "'";
    } else if (argument instanceof Lambda) {
      return "x -> x IS NULL";
    } else if (declared.name().equals("precision")
        || ((ArgumentDeclaration.OfValue) declared).constant()) {
      return ((Expression) argument).type().typeClass() == BuiltinClass.STRING
          ? "','"
          : "CAST(3 AS TINYINT)";
    }
    columns.add(((Expression) argument).type());
    return "c" + (columns.size() - 1);
  }
}
