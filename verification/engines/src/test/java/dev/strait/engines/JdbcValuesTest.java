package dev.strait.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.eval.value.Bytes;
import dev.strait.eval.value.CompoundInterval;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JdbcValuesTest {
  @Test
  void duckDbsValuesHaveTheEvaluatorsClasses() throws SQLException {
    CompoundInterval day = new CompoundInterval(0, Duration.ofDays(1));
    try (JdbcEngine duckdb = JdbcEngine.duckdb()) {
      List<List<Object>> rows =
          duckdb.query(
              """
              SELECT unhex('00ff'), unhex(''), TIME '01:02:03.000004',
                TIMESTAMPTZ '2000-01-01 02:00:00+02', INTERVAL '14 months 1 day -01:00:00.5',
                [INTERVAL 1 DAY, NULL], MAP {'1 day': INTERVAL 1 DAY},
                {'a,(': '1 day', 'b': {'c': [INTERVAL 1 DAY]}, 'd': TIMESTAMP '2000-01-01'}
              """);

      assertThat(rows.get(0))
          .containsExactly(
              Bytes.of(new byte[] {0, -1}),
              Bytes.of(new byte[0]),
              LocalTime.parse("01:02:03.000004"),
              Instant.parse("2000-01-01T00:00:00Z"),
              new CompoundInterval(14, Duration.parse("PT22H59M59.5S")),
              Arrays.asList(day, null),
              List.of(Map.entry("1 day", day)),
              List.of("1 day", List.of(List.of(day)), LocalDateTime.parse("2000-01-01T00:00")));
    }
  }
}
