package dev.strait.testkit.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.testkit.Engine;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Finding.Kind;
import dev.strait.testkit.TestCase;
import dev.strait.testkit.internal.generate.GeneratedCase;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How an engine did on one case.
 *
 * @param fault null if it was right, or passed the case by
 */
public record Verdict(
    GeneratedCase asked,
    @Nullable Kind fault,
    @Nullable List<List<@Nullable Object>> rows,
    @Nullable Throwable thrown,
    String message) {
  private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"");
  private static final Pattern WORD = Pattern.compile("(?<!\\S)\\p{L}{2,}+(?=:?(\\s|$))");
  private static final int TELLING_WORDS = 2;

  public static Verdict of(Engine engine, GeneratedCase asked) {
    List<? extends List<?>> given;
    try {
      given = engine.run(asked.sent().plan(), asked.sent().tables());
    } catch (CancellationException stop) {
      throw stop;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } catch (UnsupportedOperationException unsupported) {
      return threw(asked, null, unsupported);
    } catch (TimeoutException late) {
      return threw(asked, Kind.TIMEOUT, late);
    } catch (Engine.Crash | AssertionError | StackOverflowError | LinkageError crash) {
      return threw(asked, Kind.CRASH, crash);
    } catch (Exception failure) {
      return threw(asked, asked.result() == null ? null : Kind.ERROR, failure);
    }
    if (given == null || given.stream().anyMatch(Objects::isNull)) {
      return threw(asked, Kind.CRASH, new Engine.Crash("the engine returned null for rows"));
    }
    List<List<@Nullable Object>> rows = Table.of(given).rows();
    Result expected = asked.sent().result();
    String difference =
        expected == null
            ? "the plan must fail, but gave rows"
            : expected.compare(rows).difference();
    return new Verdict(
        asked, difference.isEmpty() ? null : Kind.WRONG_ROWS, rows, null, difference);
  }

  private static Verdict threw(GeneratedCase asked, @Nullable Kind fault, Throwable thrown) {
    return new Verdict(
        asked, fault, null, thrown, Objects.toString(thrown.getMessage(), thrown.toString()));
  }

  public boolean isUnsupported() {
    return thrown instanceof UnsupportedOperationException;
  }

  /** Whether each such answer costs a wait or a restart. */
  boolean isCostly() {
    return fault == Kind.TIMEOUT || thrown instanceof Engine.Crash;
  }

  /** Equal for failures of one kind, whatever their messages. */
  String manner() {
    return fault
        + (thrown != null ? " " + thrown.getClass().getName() : "")
        + (rows != null && asked.result() == null ? " for an error" : "");
  }

  /** The rest of a message tends to name parts of the plan, and so changes as that shrinks. */
  boolean failsAs(Verdict other) {
    return manner().equals(other.manner())
        && (fault != Kind.ERROR || firstWords().equals(other.firstWords()));
  }

  private List<String> firstWords() {
    return WORD.matcher(QUOTED.matcher(message).replaceAll(" "))
        .results()
        .limit(TELLING_WORDS)
        .map(word -> word.group())
        .toList();
  }

  public Finding toFinding(String cause, long seed, int count) {
    return new Finding(
        requireNonNull(fault),
        cause,
        new TestCase(asked.sent().plan(), asked.sent().tables()),
        asked.sent().result(),
        rows,
        message,
        seed,
        count);
  }
}
