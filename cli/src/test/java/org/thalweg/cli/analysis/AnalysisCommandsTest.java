package org.thalweg.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.thalweg.cli.Invocation.thalweg;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.cli.Invocation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;

class AnalysisCommandsTest {
  private static final Path EXAMPLE = Checkout.path("examples/mnished/forcing.csv");

  @TempDir Path folder;

  private JsonObject json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name))).getAsJsonObject();
  }

  private Invocation run(String command, Path file, String options) {
    return thalweg(
        Stream.concat(Stream.of(command, file, "--out", folder), Stream.of(options.split(" ", -1)))
            .filter(word -> !word.equals(""))
            .toArray());
  }

  /** Writes the recession -dQ/dt = 0.02 Q^1.5 of [mm d-1], times a factor, less its tenth day. */
  private Path boussinesq(String header, double factor) throws IOException {
    StringBuilder text = new StringBuilder("date," + header + "\n");
    for (int day = 0; day < 200; day++) {
      double flow = factor / Math.pow(1 + 0.01 * day, 2);
      text.append(day == 9 ? "" : LocalDate.of(2000, 1, 1).plusDays(day) + "," + flow + "\n");
    }
    return Files.writeString(folder.resolve("gauge.csv"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "Q [mm/day],1,",
    "discharge_mm_d,1,",
    "Runoff (mm/h),0.041666667,",
    "level,1,",
    "Discharge [m^3/s],10,--area 864",
    "Flow (m\u00B3 s-1),10,--area 864",
    "Q,10,--area 864",
    "Q_l_s,10000,--area 864",
    "Streamflow cfs,353.14667,--area 864",
    "Q [m3/s],353.14667,--area 864 --units ft3/s --column q(m3/s)"
  })
  void findsTheSameLawInAnyUnits(String header, double factor, String options) throws IOException {
    String printed =
        run("recession", boussinesq(header, factor), options == null ? "" : options).success();
    JsonObject found = json("recession.json");
    assertThat(found.get("a").getAsDouble()).isCloseTo(0.02, withinPercentage(0.01));
    assertThat(found.getAsJsonObject("lower_envelope").get("b").getAsDouble())
        .isCloseTo(2, withinPercentage(0.01));
    assertThat(found.get("pairs").getAsInt()).isEqualTo(197);
    assertThat(printed).contains("in mm/d, 1 gap", "1.5000");
    assertThat(folder.resolve("recession.svg")).content().contains("n = 1.50, b = 2.00");
  }

  @ParameterizedTest
  @CsvSource({"recession,recession", "separate,separation", "priors,priors"})
  void writesTheStoredFormat(String command, String name) throws IOException {
    run(command, EXAMPLE, "--area 850").success();
    Path fixture = Checkout.path("cli/src/test/resources/analysis/" + name + ".v1.json");
    JsonObject stored = JsonParser.parseString(Files.readString(fixture)).getAsJsonObject();
    JsonObject written = json(name + ".json");
    assertThat(stored.get("format").getAsInt()).isEqualTo(1);
    for (String key : stored.keySet()) {
      if (!List.of("version", "file", "notices").contains(key)) {
        assertThat(written.get(key)).as(key).isEqualTo(stored.get(key));
      }
    }
  }

  @Test
  void separatesAPeriodWithGivenTimescales() throws IOException {
    run("separate", EXAMPLE, "--fast 60,8 --deep 100 --end 2002-12-31").success();
    JsonObject found = json("separation.json");
    assertThat(found.get("timescales")).hasToString("[8,60,100]");
    assertThat(found.get("initial_storages")).hasToString("[0,0,622]");
    assertThat(found.get("storage_units").getAsString()).isEqualTo("m3/s d");
    assertThat(found.get("end").getAsString()).isEqualTo("2002-12-31");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5})
  void priorsCanBeCalibratedWhateverTheHeaders(int reservoirs) throws IOException {
    String renamed = Files.readString(EXAMPLE).replaceFirst(".*", "day,rain,Q,T,Tmin,Tmax,sun,PET");
    Path gauge = Files.writeString(folder.resolve("gauge.csv"), renamed);
    assertThat(run("priors", gauge, "--area 850 --reservoirs " + reservoirs).success())
        .contains("Next: thalweg calibrate");
    run("calibrate", folder.resolve("params.yml"), "--budget 300 --no-report").success();
    assertThat(json("summary.json").get("score").getAsDouble()).isGreaterThan(0.6);
  }

  @Test
  void priorsTakeTheMiddleExponentFromTheLowerEnvelope() throws IOException {
    run("priors", EXAMPLE, "--area 850").success();
    JsonObject found = json("priors.json");
    assertThat(found.getAsJsonArray("exponents").get(1))
        .isEqualTo(found.get("lower_envelope_exponent"));
    assertThat(found.getAsJsonArray("recession_exponents").get(1).getAsDouble()).isEqualTo(2.203);
  }

  @Test
  void priorsConvertForeignUnits() throws IOException {
    String header = "day,rain [cm],Q,T [degF],low,high,sun,PET";
    String renamed = Files.readString(EXAMPLE).replaceFirst(".*", header);
    Invocation done =
        run("priors", Files.writeString(folder.resolve("g.csv"), renamed), "--area 850");
    assertThat(done.err()).contains("converted from 'cm'", "converted from 'degF'");
    CsvTable given = CsvTable.read(folder.resolve("g.csv"), new Notices());
    CsvTable written = CsvTable.read(folder.resolve("priors_forcing.csv"), new Notices());
    assertThat(written.numbers("Mean Temperature [C]")[0])
        .isCloseTo((given.numbers("T [degF]")[0] - 32) / 1.8, within(1e-9));
  }

  @Test
  void priorsFromDischargeAloneSayWhatAModelLacks() throws IOException {
    Invocation done = run("priors", boussinesq("Q [mm/d]", 1), "");
    assertThat(done.success()).contains("params.yml").doesNotContain("Next");
    assertThat(done.err()).contains("lacks precipitation");
  }

  @ParameterizedTest
  @CsvSource({
    "priors,--reservoirs 3,give the basin's area",
    "priors,--area 850 --reservoirs 99,1 to 10 reservoirs",
    "recession,--area -1,no basin has an area",
    "recession,--column Dischage,there is no column",
    "recession,--units degC,is no unit of flow",
    "recession,--quantile 5,at most 0.5",
    "recession,--min-length 900,give 0 pairs",
    "recession,--start 2030-01-01,choose within 2001-01-01 to 2004-12-31",
    "recession,--start 1/2/2003,is not a date such as",
    "separate,--end 2001-01-05,too short",
    "separate,--reservoirs 1,2 to 10 reservoirs",
    "separate,--deep NaN,must be above 0"
  })
  void refusesWithTheCauseAndWritesNothing(String command, String options, String cause) {
    assertThat(run(command, EXAMPLE, options).refusal()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
