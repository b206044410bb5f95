package org.thalweg.cli.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.cli.Main;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.study.score.ScoreFiles;
import org.thalweg.testing.Checkout;

class ScoreCommandTest {
  private final StringWriter printed = new StringWriter();
  private final StringWriter errors = new StringWriter();

  @TempDir private Path folder;

  private int score(String example, String options, String... more) {
    List<String> args = new ArrayList<>();
    args.addAll(List.of("score", Checkout.path("examples/mnished/" + example).toString()));
    args.addAll(List.of((options + " --out").strip().split(" ", -1)));
    args.add(folder.toString());
    args.addAll(List.of(more));
    return Main.execute(
        new PrintWriter(printed), new PrintWriter(errors), args.toArray(String[]::new));
  }

  private YamlNode written() {
    return YamlFile.read(folder.resolve("score.json"));
  }

  private static YamlNode expected() {
    return YamlFile.read(Checkout.path("examples/mnished/expected/scores.json"));
  }

  @Test
  void scoresEachWindowOfAParameterFile() throws IOException {
    assertThat(score("params.yml", "")).isZero();
    List<YamlNode> windows = expected().get("calibrator").list().get(0).get("windows").list();
    double mean = (windows.get(0).get("score").number() + windows.get(1).get("score").number()) / 2;
    assertThat(written().get("score").number()).isCloseTo(mean, within(1e-9));
    assertThat(printed.toString()).contains("KGE_logKGE", "2003-07-01 to 2004-12-31", "mean");
    assertThat(Files.readAllLines(folder.resolve("discharge.csv"))).hasSize(1 + 1096);
  }

  @Test
  void takesArgumentsFromAFileAndFromOptions() throws IOException {
    Path file = Files.writeString(folder.resolve("a.yml"), "routing_K: 9\nbaseflow_Q: 0.04\n");
    String options = "--seasonal --spin-up-cycles 1 --set routing_K=1.4";
    assertThat(score("lakes.yml", options, "--arguments", file.toString())).isZero();
    YamlNode spring = written().get("windows").list().get(0).get("seasonal").get("MAM");
    YamlNode wanted = expected().get("seasonal_mass_balance").get("seasonal").get("MAM");
    assertThat(spring.get("slow").number()).isCloseTo(wanted.get("slow").number(), within(1e-9));
    assertThat(printed.toString()).contains("mod/obs", "DJF", "Sep");
  }

  @Test
  void aChainedWindowContinuesTheRun() throws IOException {
    score("basin.yml", "--start 2003-01-01 --spin-up-cycles 1");
    double unbroken = lastDischarge();
    score("basin.yml", "--start 2003-01-01 --end 2003-12-31 --spin-up-cycles 1");
    score(
        "basin.yml",
        "--start 2004-01-01",
        "--states-from",
        folder.resolve("score.json").toString());
    assertThat(lastDischarge()).isEqualTo(unbroken);
  }

  private double lastDischarge() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("discharge.csv"));
    return Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[2]);
  }

  @Test
  void readsTheStatesOfFormat1() throws URISyntaxException {
    Path fixture = Path.of(getClass().getResource("score-format-1.json").toURI());
    assertThat(ScoreFiles.finalStates(fixture).zones()).hasSize(3);
    assertThat(score("lakes.yml", "--start 2004-01-01", "--states-from", fixture.toString()))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "basin.yml | --set melt_facter=2 | did you mean 'melt_factor'",
        "basin.yml | --set Hmax=2 | add the reservoir",
        "basin.yml | --set Hmax[3]=2 | beyond the last of the 3",
        "basin.yml | --set melt_factor=NaN | cannot be NaN",
        "basin.yml | --metric KGF | did you mean 'KGE'",
        "basin.yml | --start 2003-02-30 | the calendar has no",
        "basin.yml | --start 2003-01-01 --end 2002-01-01 | before its start",
        "basin.yml | --start 2003-02-04 --end 2003-02-09 | observed discharge",
        "basin.yml | --spin-up-cycles -1 | between 0 and",
        "lakes.yml | --leaf-out May | such as 05-20",
        "coupled.yml | --seasonal | no record to score"
      })
  void refusesBadInputAndWritesNothing(String example, String options, String message) {
    assertThat(score(example, options)).isEqualTo(2);
    assertThat(errors.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }
}
