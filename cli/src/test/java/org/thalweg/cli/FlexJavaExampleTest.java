package org.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

/** Compiles and runs {@code examples/flex-java} as a user would. */
class FlexJavaExampleTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final Path EXAMPLE = Checkout.path("examples/flex-java");

  @TempDir Path folder;

  private String compileAndRun(String source, Object... arguments)
      throws IOException, InterruptedException {
    String[] options = {
      "-proc:none", "-cp", CLASS_PATH, "-d", folder.toString(), EXAMPLE.resolve(source).toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("THALWEG_EXTENSIONS", EXAMPLE + File.pathSeparator + folder);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void aReservoirOfUnderFortyLinesWorksFromTheCommandLine() throws Exception {
    assertThat(Files.readAllLines(EXAMPLE.resolve("TwoOutlets.java"))).hasSizeLessThan(40);
    Path out = folder.resolve("out");
    compileAndRun(
        "TwoOutlets.java",
        "-cp",
        CLASS_PATH,
        "org.thalweg.cli.Main",
        "run",
        EXAMPLE.resolve("two-outlets.yml"),
        "--out",
        out);
    double[] discharge =
        CsvTable.read(out.resolve("results.csv"), new Notices()).numbers("outlet.Q");
    // The bottom outlet gives 0.05 x 15 mm at the threshold.
    assertThat(Arrays.stream(discharge).boxed())
        .hasSize(1095)
        .anyMatch(q -> q > 0.75)
        .allMatch(q -> q >= 0);
  }

  @Test
  void aModelIsBuiltRunContinuedAndReset() throws Exception {
    String output =
        compileAndRun(
            "BuildAndRun.java", "-cp", CLASS_PATH + File.pathSeparator + folder, "BuildAndRun");
    assertThat(
            output
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.replaceAll(".*: ", "")))
                .toArray())
        .containsExactly(new double[] {7, 5, 3}, within(1e-12));
  }
}
