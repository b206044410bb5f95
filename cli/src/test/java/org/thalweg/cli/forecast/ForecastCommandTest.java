package org.thalweg.cli.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.thalweg.cli.Invocation.contents;
import static org.thalweg.cli.Invocation.edit;
import static org.thalweg.cli.Invocation.thalweg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

class ForecastCommandTest {
  @TempDir Path folder;
  private Path config;
  private Path out;

  @BeforeEach
  void copyTheExample() throws IOException {
    for (String file : List.of("flex/weather.csv", "forecast/basin.yml", "forecast/weather.csv")) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(Checkout.path("examples/" + file), folder.resolve(file));
    }
    config = folder.resolve("forecast/basin.yml");
    out = folder.resolve("out");
  }

  private Invocation run(String command, Object... options) {
    return thalweg(
        Stream.concat(Stream.of(command, config, "--out", out, "--members=10"), Stream.of(options))
            .toArray());
  }

  private double[] column(String file, String name) {
    return CsvTable.read(out.resolve(file), new Notices()).numbers(name);
  }

  @Test
  void aRecordThatGrowsByADayGivesTheHindcastsNumbers() throws IOException {
    String printed =
        run("hindcast", "--leads=2", "--weather=past", "--period=2002-05-01/2002-05-09").success();
    assertThat(printed).contains("weather of earlier years");
    List<String> past = Files.readAllLines(out.resolve("hindcast.csv"));
    assertThat(past.get(0))
        .startsWith("date,series,lead,mean,q05,q25,q50,q75,q95,p_above_4,p_above_6,observed");
    Path record = folder.resolve("flex/weather.csv");
    List<String> lines = Files.readAllLines(record);
    out = folder.resolve("cycles");
    for (int days = 486; days < 489; days++) {
      Files.write(record, lines.subList(0, days + 1));
      run("forecast", "--leads=2", "--weather=past").success();
      assertThat(Files.readAllLines(out.resolve("forecast.csv")))
          .hasSize(3)
          .allMatch(line -> past.stream().anyMatch(own -> own.startsWith(line + ",")));
    }
  }

  @Test
  void aSecondCycleChangesNothingAndAFailedOneLosesNothing() throws IOException {
    assertThat(run("forecast").success()).contains("Started anew", "2004-01-07");
    byte[] state = Files.readAllBytes(out.resolve("ensemble.state"));
    String members = Files.readString(out.resolve("members.csv"));
    assertThat(run("forecast").success()).contains("nothing new");
    assertThat(out.resolve("ensemble.state")).hasBinaryContent(state);
    assertThat(out.resolve("members.csv")).hasContent(members);
    Map<String, String> before = contents(out);
    assertThat(run("forecast", "--leads=8").refusal()).contains("weather.csv", "2004-01-08");
    assertThat(run("forecast", "--date=2003-05-01").refusal()).contains("taken in 2003-12-31");
    edit(config, "x1: 210", "x1: 211");
    assertThat(run("forecast").refusal()).contains("x1' was 210");
    assertThat(contents(out)).isEqualTo(before);
  }

  @Test
  void membersMayComeInOneTableOrInAFileEach() throws IOException {
    run("forecast").success();
    double[] together = column("members.csv", "member_8");
    List<String> lines = Files.readAllLines(config.resolveSibling("weather.csv"));
    for (int member = 0; member < 5; member++) {
      List<String> own = lines.subList(1 + 7 * member, 8 + 7 * member);
      Files.writeString(
          config.resolveSibling("m" + member + ".csv"), "date,label,P\n" + String.join("\n", own));
    }
    edit(config, "{file: weather.csv}", "{members: m*.csv}");
    run("forecast").success();
    assertThat(column("members.csv", "member_8")).containsExactly(together);
    edit(config, "{members: m*.csv}", "{members: m*.csv, precipitation: {factor: 0}}");
    run("forecast").success();
    assertThat(column("members.csv", "member_8")[4]).isLessThan(0.8 * together[4]);
  }

  @Test
  void aHindcastSaysThatItKnewTheWeather() throws IOException {
    assertThat(run("hindcast", "--leads=2").success()).contains("OBSERVED weather");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("OBSERVED weather", "Ranks at lead 2");
    assertThat(column("scores.csv", "NSE")[0])
        .isGreaterThan(column("scores.csv", "NSE_uncorrected")[0])
        .isGreaterThan(column("scores.csv", "NSE_persistence")[0]);
    assertThat(column("ranks.csv", "count")).hasSize(2 * 11);
  }

  @Test
  void aStoreIsObservedByItsName() throws IOException {
    edit(config, "observed: Q", "observed: Q\nsnow: cemaneige");
    edit(config, "{file: weather.csv}", "past");
    Files.writeString(
        config.resolveSibling("snow.csv"), "date,SWE [cm]\n2003-12-30,1\n2003-12-31,1.5\n");
    edit(
        config,
        "  leads: 7",
        "  leads: 7\n  gauges: []\n  stores: {survey: {store: snow.pack, observed: {file: snow.csv}, error: 3}}");
    assertThat(run("forecast").success()).contains("2 observations used");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "leads: 7 | lead: 7 | leads",
        "leads: 7 | method: kalman | enkf",
        "leads: 7 | gauges: [river] | no series of discharge 'river'",
        "precipitation: 0.2 | precipitation: -1 | between 0 and 2",
        "{x3: 0.1} | {x9: 0.1} | no such parameter",
        "leads: 7 | stores: {a: {store: lake, observed: Q, error: 1}} | no store or output",
        "{file: weather.csv} | nowhere.nc | nowhere.nc"
      })
  void faultsOfTheBlockAreNamed(String old, String replacement, String words) throws IOException {
    edit(config, old, replacement);
    assertThat(run("forecast").refusal()).contains(words);
  }
}
