package dev.strait.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.codec.Codec;
import dev.strait.eval.library.Code;
import dev.strait.eval.library.FunctionLibrary;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Uses;
import dev.strait.yaml.StandardCatalog;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.junit.jupiter.api.Test;

class UserValuesTest {
  /** No payload that is made by chance is one. */
  record Sku(String text) {
    Sku next() {
      return new Sku("SKU-" + (number() + 1));
    }

    int number() {
      return Integer.parseInt(text.substring(4));
    }
  }

  record Money(BigDecimal amount, String currency) {
    Money plus(Money other) {
      return new Money(amount.add(other.amount), currency);
    }
  }

  private static final String URL = "example.com/Sku";
  private static final FunctionLibrary LIBRARY =
      FunctionLibrary.builder(StandardCatalog.latest(), "extension:com.example:shop")
          .type("sku")
          .type("money<currency: EUR|USD> = nstruct<amount: decimal<18,2>>")
          .codecs(codecs -> codecs.withRecord("money", Money.class))
          .codecs(
              codecs ->
                  codecs.with(
                      "sku",
                      Codec.of(
                          Sku.class,
                          in -> decode(new String(in.bytes(URL), UTF_8)),
                          (sku, out) -> out.payload(Payload.of(URL, sku.text.getBytes(UTF_8))))))
          .declare("next_sku(a: u!sku) -> u!sku", Code.method(Sku.class, "next"))
          .declare(
              "plus(a: u!money<C>, b: u!money<C>) -> u!money<C>", Code.method(Money.class, "plus"))
          .build();

  /** The decoder refuses the negative ones. */
  private static final Arbitrary<Sku> SKUS =
      Arbitraries.integers().between(-50, 500).map(n -> new Sku("SKU-" + n));

  private static Sku decode(String text) {
    if (!text.matches("SKU-\\d+")) {
      throw new IllegalArgumentException("no SKU: " + text);
    }
    return new Sku(text);
  }

  private static Profile shop(Profile range) {
    return range.withLibrary(LIBRARY).withValues(SKUS);
  }

  private static Stream<Sku> skusIn(Plan plan) {
    return Nodes.walk(plan)
        .filter(
            node ->
                node instanceof UserLiteral user && user.type().typeClass().name().equals("sku"))
        .map(node -> LIBRARY.codecs().decode((Literal) node, Sku.class));
  }

  private static boolean calls(Plan plan, String name) {
    return Uses.functions(plan).stream().anyMatch(id -> id.name().equals(name));
  }

  @Test
  void bothRangesHoldTheUsersTypesAndCallTheirFunctions() {
    for (Profile range : List.of(Profile.runnable(), Profile.wide())) {
      List<Plan> plans = LongStream.range(0, 100).mapToObj(shop(range)::plan).toList();

      assertThat(plans.stream().flatMap(UserValuesTest::skusIn).distinct()).hasSizeGreaterThan(10);
      assertThat(plans).anyMatch(plan -> calls(plan, "next_sku"));
      assertThat(plans).anyMatch(plan -> calls(plan, "plus"));
    }
  }

  @Example
  void aSeedGivesTheSamePlanInAJqwikRunAndOutside() throws Exception {
    Supplier<List<Plan>> plans =
        () ->
            LongStream.range(0, 5)
                .mapToObj(shop(Profile.standard()).withTable("t", "nstruct<s: u!sku>")::plan)
                .toList();

    assertThat(CompletableFuture.supplyAsync(plans).get()).isEqualTo(plans.get());
  }

  @Test
  void aBugInAUsersFunctionShrinksToValuesThatDecode() {
    Profile profile = shop(Profile.wide());
    Predicate<TestCase> fails =
        test -> skusIn(test.plan()).toList().size() > 0 && calls(test.plan(), "next_sku");
    TestCase start =
        LongStream.range(0, 1000)
            .mapToObj(profile::testCase)
            .filter(fails)
            .findFirst()
            .orElseThrow();

    TestCase small = profile.shrink(start, fails);

    assertThat(skusIn(small.plan())).as("%s", small).hasSize(1);
    assertThat(Nodes.walk(small.plan()).filter(Rel.class::isInstance)).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void valuesThatCannotServeAreRefused() {
    assertThatThrownBy(() -> Profile.wide().withValues(SKUS)).hasMessageContaining("has no codec");
    assertThatThrownBy(
            () -> Profile.wide().withLibrary(LIBRARY).withValues(Arbitraries.just(new Sku("?"))))
        .hasMessageContaining("refuses all values");
  }
}
