package dev.strait.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.Limits;
import dev.strait.diagnostic.StraitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeTypesTest {
  private static String nested(int depth) {
    return "list<".repeat(depth) + "i8" + ">".repeat(depth);
  }

  private static Type doubled(Type leaf) {
    Type type = leaf;
    for (int i = 0; i < 60; i++) {
      type = Types.struct(type, type.withNullable(true));
    }
    return type;
  }

  @Test
  void nestsAsDeepAsTheLimit() throws Exception {
    Type type = Type.parse(nested(1000));

    assertThat(type)
        .hasToString(nested(1000))
        .isEqualTo(Serialization.copy(type))
        .hasSameHashCodeAs(Type.parse(nested(1000)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1001, 100_000})
  void refusesToNestDeeper(int depth) {
    assertThatThrownBy(() -> Type.parse(nested(depth)))
        .isInstanceOf(StraitException.class)
        .hasMessageContaining("limit of 1000");
  }

  @Test
  void followsARaisedLimit() {
    assertThat(Type.parse(nested(30_000), TypeScope.none(), Limits.standard().withMaxDepth(30_000)))
        .hasToString(nested(30_000));
  }

  @Test
  void visitsSharedPartsOnce() throws Exception {
    Type type = doubled(Types.I8);

    assertThat(type.equals(doubled(Types.I8))).isTrue();
    assertThat(type.equals(doubled(Types.I16))).isFalse();
    assertThat(type.hashCode()).isEqualTo(doubled(Types.I8).hashCode());
    assertThat(type.equals(Serialization.copy(type))).isTrue();
    assertThat(type.check()).isEmpty();
    assertThat(type.abbreviate(14)).isEqualTo("struct<struct<...");
    assertThat(((StructType) type).nameCount()).isEqualTo(Integer.MAX_VALUE);
  }
}
