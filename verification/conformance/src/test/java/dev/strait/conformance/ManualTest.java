package dev.strait.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.strait.cli.Main;
import dev.strait.proto.internal.wire.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs the code in the README and docs. A comment after a println is what it must print. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("strait.root")).normalize();
  private static final String EXCERPT = "// From ";
  private static final Pattern PRINT = Pattern.compile("System\\.out\\.println\\((.*)\\); // (.*)");
  private static final String IMPORTS =
      Stream.of(
              "dev.strait",
              "dev.strait.diagnostic",
              "dev.strait.type",
              "dev.strait.plan",
              "dev.strait.plan.expr",
              "dev.strait.plan.literal",
              "dev.strait.plan.rel",
              "dev.strait.codec",
              "dev.strait.rewrite",
              "dev.strait.dialect",
              "dev.strait.validate",
              "dev.strait.build",
              "dev.strait.repair",
              "dev.strait.migrate",
              "dev.strait.target",
              "static dev.strait.build.Exprs",
              "dev.strait.proto",
              "dev.strait.extension",
              "dev.strait.yaml",
              "dev.strait.eval",
              "dev.strait.eval.function",
              "dev.strait.eval.library",
              "dev.strait.eval.value",
              "dev.strait.testkit",
              "dev.strait.calcite",
              "dev.strait.arrow",
              "net.jqwik.api",
              "java.math",
              "java.nio.file",
              "java.time",
              "java.util",
              "java.util.function")
          .map(name -> "import " + name + ".*;")
          .collect(joining());

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> javaCompilesAndPrintsWhatItSays() throws IOException {
    return blocks("java").stream()
        .filter(code -> !code.startsWith(EXCERPT))
        .map(code -> dynamicTest(code.lines().findFirst().orElseThrow(), () -> run(code)));
  }

  /** A block is a test class, or else the body of a method. */
  private void run(String code) throws Exception {
    Matcher testClass = Pattern.compile("(?m)^class (\\w+)").matcher(code);
    boolean isTest = testClass.lookingAt();
    String checked =
        PRINT
            .matcher(
                code.replace("\"examples/samples/", quote(ROOT + "/examples/samples/") + " + \""))
            .replaceAll(
                print ->
                    Matcher.quoteReplacement(
                        "org.junit.jupiter.api.Assertions.assertEquals("
                            + quote(print.group(2))
                            + ", String.valueOf("
                            + print.group(1)
                            + "));"));
    Path classes = Files.createTempDirectory(folder, "snippet");
    Path source =
        Files.writeString(
            classes.resolve("Snippet.java"),
            IMPORTS
                + (isTest
                    ? checked
                    : "public class Snippet { public static void run() throws Exception {\n"
                        + checked
                        + "} }"));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString()))
        .as(errors.toString(UTF_8))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      if (isTest) {
        assertPasses(loader.loadClass(testClass.group(1)));
      } else {
        loader.loadClass("Snippet").getMethod("run").invoke(null);
      }
    }
  }

  private static void assertPasses(Class<?> testClass) {
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(testClass))
                .build(),
            results);
    assertThat(results.getSummary().getFailures())
        .extracting(failure -> failure.getException())
        .isEmpty();
    assertThat(results.getSummary().getTestsSucceededCount()).isPositive();
  }

  @TestFactory
  Stream<DynamicTest> commandsPrintWhatIsShown() throws IOException {
    return blocks("console").stream()
        .flatMap(block -> Pattern.compile("(?m)^\\$ ./strait ").splitAsStream(block).skip(1))
        .map(run -> run.split("\n", 2))
        .map(
            run ->
                dynamicTest(
                    run[0],
                    () -> {
                      List<String> command =
                          new ArrayList<>(
                              List.of(
                                  System.getProperty("java.home") + "/bin/java",
                                  "-cp",
                                  System.getProperty("java.class.path"),
                                  Main.class.getName()));
                      Pattern.compile("\"([^\"]*)\"|\\S+")
                          .matcher(run[0])
                          .results()
                          .forEach(
                              word ->
                                  command.add(
                                      Objects.requireNonNullElse(word.group(1), word.group())));
                      Process process =
                          new ProcessBuilder(command)
                              .directory(ROOT.toFile())
                              .redirectErrorStream(true)
                              .start();

                      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                          .isEqualTo(run[1]);
                    }));
  }

  @Test
  void everyCodeIsListed() throws IOException {
    Set<String> codes = new TreeSet<>(Arrays.stream(Code.values()).map(Code::id).toList());
    try (Stream<Path> files = Files.walk(ROOT)) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*src.main.java.*\\.java")).toList()) {
        Pattern.compile(
                "\"((?:type|literal|limit|file|extension|function|yaml|test|parameter|column|dialect|plan|relation|reference|expression|call|build|repair|migrate|target|fuzz|bridge|sql|run|codec)\\.[a-z-]+|internal)\"")
            .matcher(Files.readString(file))
            .results()
            .forEach(code -> codes.add(code.group(1)));
      }
    }
    Stream<String> listed =
        Files.readAllLines(ROOT.resolve("docs/diagnostics.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .flatMap(
                row ->
                    Pattern.compile("`([^`]+)`")
                        .matcher(row.substring(0, row.indexOf('|', 1)))
                        .results()
                        .map(code -> code.group(1)));
    Stream<String> ofEvaluator =
        Pattern.compile("`(run\\.[a-z-]+)`")
            .matcher(Files.readString(ROOT.resolve("docs/evaluator.md")))
            .results()
            .map(code -> code.group(1))
            .distinct();

    assertThat(Stream.concat(listed.filter(code -> !code.startsWith("run.")), ofEvaluator))
        .containsExactlyInAnyOrderElementsOf(codes);
  }

  /** An excerpt needs libraries that this module lacks, so the module that it is from runs it. */
  @Test
  void eachExcerptStandsInItsFile() throws IOException {
    List<String> excerpts =
        blocks("(?:java|kotlin|xml)").stream().filter(code -> code.startsWith(EXCERPT)).toList();
    assertThat(excerpts).isNotEmpty();
    for (String excerpt : excerpts) {
      String[] parts = excerpt.substring(EXCERPT.length()).split("\n", 2);
      assertThat(Files.readString(ROOT.resolve(parts[0]))).containsIgnoringWhitespaces(parts[1]);
    }
  }

  @Test
  void theSurefireVersionIsTheOneThatTheExamplesBuildWith() throws IOException {
    String pom = Files.readString(ROOT.resolve("examples/pom.xml"));

    assertThat(blocks("xml"))
        .filteredOn(block -> block.contains("surefire"))
        .isNotEmpty()
        .allSatisfy(block -> assertThat(pom).containsIgnoringWhitespaces(block));
  }

  @Test
  void theDependenciesAreThoseThatTheExamplesBuildWith() throws IOException {
    String pom = Files.readString(ROOT.resolve("examples/pom.xml"));
    Stream<String> maven =
        Pattern.compile("(?s)<dependency>.*?</dependency>")
            .matcher(blocks("xml").get(0))
            .results()
            .map(MatchResult::group);
    Stream<String> gradle =
        Pattern.compile("\"(.*?):(.*?)(?::(.*))?\"")
            .matcher(blocks("gradle").get(0))
            .results()
            .map(
                name ->
                    "<groupId>%s</groupId><artifactId>%s</artifactId>"
                            .formatted(name.group(1), name.group(2))
                        + (name.group(3) == null
                            ? ""
                            : "<version>" + name.group(3) + "</version>"));

    assertThat(Stream.concat(maven, gradle))
        .hasSize(6)
        .allSatisfy(dependency -> assertThat(pom).containsIgnoringWhitespaces(dependency));
  }

  @Test
  void eachYamlBlockIsASampleFile() throws IOException {
    for (String block : blocks("yaml")) {
      assertThat(ROOT.resolve(block.lines().findFirst().orElseThrow().substring("# ".length())))
          .hasContent(block.substring(block.indexOf('\n') + 1));
    }
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks = new ArrayList<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(ROOT.resolve("README.md")), docs.filter(Files::isRegularFile).sorted())
              .toList()) {
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(page))
            .results()
            .forEach(block -> blocks.add(block.group(1)));
      }
    }
    assertThat(blocks).isNotEmpty();
    return blocks;
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
