package dev.strait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The three standard streams. Text is UTF-8 whatever the locale. */
final class Console {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final BooleanSupplier terminal;
  private boolean debugging;

  Console(InputStream in, OutputStream out, OutputStream err, BooleanSupplier terminal) {
    this.terminal = terminal;
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
  }

  InputStream in() {
    return in;
  }

  OutputStream out() {
    return out;
  }

  /** Writes {@code text} and a line feed to standard output. No other control character passes. */
  void print(String text) {
    printVerbatim(Escaping.lines(text));
  }

  /** For SQL and scripts, which have their own escapes. */
  void printVerbatim(String text) {
    try {
      out.write((text + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  /** Writes one line to standard error. */
  void warn(Object message) {
    err.print(Escaping.line(message.toString()) + "\n");
  }

  /** Writes each finding to standard error. */
  void report(StraitException refusal) {
    refusal.diagnostics().forEach(finding -> linesOf(finding).forEach(this::warn));
    traceIfDebugging(refusal);
  }

  /** A finding is one line, unless it lists overloads: then each of those has its own. */
  static List<String> linesOf(Diagnostic finding) {
    boolean listsOverloads =
        finding.message().matches("(?s)(no overload|casts of the same cost) .*");
    if (!listsOverloads) {
      return List.of(finding.toString());
    }
    List<String> lines = new ArrayList<>(finding.message().lines().toList());
    lines.set(
        0,
        new Diagnostic(
                finding.code(),
                finding.severity(),
                lines.get(0).replaceFirst(":$", ""),
                finding.location())
            .toString());
    return lines;
  }

  OutputStream err() {
    return err;
  }

  /** Replaces the last progress line, on a terminal only. Empty text clears it. */
  void showProgress(String text) {
    if (terminal.getAsBoolean()) {
      err.print("\r\u001b[K" + text);
      err.flush();
    }
  }

  /** Whether this process has a terminal. From Java 22 on, a console may exist without one. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isAttached() {
    // Progress goes to standard error, of which System.console() tells nothing.
    if (new File("/dev/stderr").isFile()) {
      return false;
    }
    java.io.Console system = System.console();
    try {
      return system != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(system);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  void startDebugging() {
    debugging = true;
  }

  void traceIfDebugging(Throwable fault) {
    if (debugging) {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      for (String line : trace.toString().split(System.lineSeparator(), 0)) {
        String text = line.replaceFirst("^\t+", "");
        err.print("\t".repeat(line.length() - text.length()) + Escaping.line(text) + "\n");
      }
    }
  }
}
