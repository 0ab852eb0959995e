package dev.strait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;

/** The three standard streams. Text is UTF-8 whatever the locale. */
final class Console {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private boolean debugging;

  Console(InputStream in, OutputStream out, OutputStream err) {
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

  /** Writes {@code text} and a line feed to standard output. */
  void print(String text) {
    try {
      out.write((text + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
    }
  }

  /** Writes one line to standard error. */
  void warn(Object message) {
    err.print(visible(message.toString()) + "\n");
  }

  /** Writes each finding to standard error. Only the binder's list of overloads keeps its lines. */
  void report(StraitException refusal) {
    for (Diagnostic finding : refusal.diagnostics()) {
      if (finding.code().startsWith("function.")) {
        List<String> lines = finding.message().lines().toList();
        warn(
            new Diagnostic(
                finding.code(),
                finding.severity(),
                lines.get(0).replaceFirst(":$", ""),
                finding.location()));
        lines.stream().skip(1).forEach(this::warn);
      } else {
        warn(finding);
      }
    }
    traceIfDebugging(refusal);
  }

  void startDebugging() {
    debugging = true;
  }

  void traceIfDebugging(Throwable fault) {
    if (debugging) {
      fault.printStackTrace(err);
    }
  }

  /** Keeps a name in a plan from breaking a line or steering the terminal. */
  static String visible(String text) {
    StringBuilder visible = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      visible.append(
          Character.isISOControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
    }
    return visible.toString();
  }
}
