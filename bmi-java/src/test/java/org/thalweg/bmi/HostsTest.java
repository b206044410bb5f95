package org.thalweg.bmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.Weather;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.testing.Checkout;

/** What the {@code bmi} block offers to frameworks. */
class HostsTest {
  private static final String RAIN = Weather.PRECIPITATION.standardName();
  private static final String TEMPERATURE = Weather.TEMPERATURE.standardName();
  private static final String PET = Weather.POTENTIAL_EVAPOTRANSPIRATION.standardName();
  private static final String NGEN_RAIN = "atmosphere_water__rainfall_volume_flux";
  private static final String NGEN_TEMPERATURE = "land_surface_air__temperature";
  private static final String NGEN_PET = "water_potential_evaporation_flux";
  private static final String DEPTH = "land_surface_water__runoff_depth";
  private static final String FLOW = "channel_exit_water_x-section__volume_flow_rate";

  private static final String HYMOD =
      "model: flex\npreset: hymod\nforcing: coupler\nstart: 2001-01-01\nstep: 1 d\n";
  private static final String BUCKETS =
      "model: mnished\nforcing: coupler\nstart: 2001-01-01\nsetup: "
          + Checkout.path("examples/mnished/basin.yml")
          + "\n";
  private static final String MHM = "model: mhm\nsetup: " + Checkout.path("examples/mhm") + "\n";

  @TempDir Path folder;

  private ThalwegBmi start(String config, String block) throws IOException {
    Path file = Files.writeString(folder.resolve("m.yml"), config + "bmi: {" + block + "}");
    ThalwegBmi model = new ThalwegBmi();
    model.initialize(file.toString());
    return model;
  }

  private static double[] all(ThalwegBmi model, String name) {
    double[] values = new double[model.getVarNbytes(name) / Double.BYTES];
    model.getValue(name, values);
    return values;
  }

  private static double get(ThalwegBmi model, String name) {
    return all(model, name)[0];
  }

  private static void set(ThalwegBmi model, String name, double value) {
    model.setValue(name, new double[] {value});
  }

  @ParameterizedTest
  @CsvSource({
    "days since 2001-01-01, 0, 1",
    "hours since 2000-12-31T18:00:00Z, 6, 24",
    "seconds since 1970-1-1 00:00:00.0 UTC, 978307200, 86400",
    "d since 2001-01-03, -2, 1"
  })
  void epochShiftsTheClock(String units, double start, double step) throws IOException {
    ThalwegBmi model = start(HYMOD, "time_units: '" + units + "'");
    set(model, RAIN, 1);
    set(model, PET, 1);
    assertThat(model.getTimeUnits()).isEqualTo(units);
    assertThat(model.getStartDate()).isEqualTo("2001-01-01T00:00:00");
    assertThat(model.getCurrentTime()).isEqualTo(model.getStartTime()).isEqualTo(start);
    assertThat(model.getTimeStep()).isEqualTo(step);
    model.updateUntil(start + 3 * step);
    assertThat(get(model, "water_balance__precipitation")).isEqualTo(3);
  }

  @Test
  void dailyBucketsUnderNgenGiveTheirOwnRunoffInHourlyShares() throws IOException {
    ThalwegBmi daily = start(BUCKETS, "");
    ThalwegBmi hourly = start(BUCKETS, "host: ngen");
    assertThat(hourly.getInputVarNames()).containsExactly(NGEN_RAIN, NGEN_TEMPERATURE, NGEN_PET);
    assertThat(hourly.getOutputVarNames()).contains(DEPTH);
    assertThat(hourly.getTimeStep()).isEqualTo(3600);
    Random random = new Random(1);
    for (int day = 0; day < 30; day++) {
      double[] rain = random.doubles(24).map(chance -> chance < 0.2 ? 20 * chance : 0).toArray();
      double[] warmth = random.doubles(24, -4, 12).toArray();
      double yesterday = get(daily, DEPTH);
      for (int hour = 0; hour < 24; hour++) {
        assertThat(get(hourly, DEPTH) * 24_000).isCloseTo(yesterday, withinPercentage(1e-8));
        set(hourly, NGEN_RAIN, rain[hour]);
        set(hourly, NGEN_TEMPERATURE, warmth[hour] + 273.15);
        set(hourly, NGEN_PET, 2e-3 / 86_400);
        hourly.update();
      }
      var temperatures = Arrays.stream(warmth).summaryStatistics();
      set(daily, RAIN, Arrays.stream(rain).sum());
      set(daily, TEMPERATURE, temperatures.getAverage());
      set(daily, Weather.MINIMUM_TEMPERATURE.standardName(), temperatures.getMin());
      set(daily, Weather.MAXIMUM_TEMPERATURE.standardName(), temperatures.getMax());
      set(daily, PET, 2);
      daily.update();
    }
    assertThat(get(daily, DEPTH)).isPositive();
    assertThat(get(hourly, "ngen::mass_in"))
        .isCloseTo(get(daily, "ngen::mass_in"), withinPercentage(1e-10));
  }

  @Test
  void checkpointInsideAStepKeepsWhatWasGatheredAndOneBetweenStepsNeedsNoHost() throws IOException {
    ThalwegBmi unbroken = start(HYMOD, "step: 1 h");
    ThalwegBmi restored = start(HYMOD, "step: 1 h");
    assertThatThrownBy(unbroken::update).hasMessageContaining("has not set the input");
    set(unbroken, RAIN, 48);
    set(unbroken, PET, 0.7);
    unbroken.updateUntil(30 * 3600);
    byte[] inside = unbroken.saveState();
    restored.restoreState(inside);
    for (ThalwegBmi model : new ThalwegBmi[] {unbroken, restored}) {
      set(model, RAIN, 0);
      set(model, PET, 0.7);
      model.updateUntil(48 * 3600);
    }
    ThalwegBmi plain = start(HYMOD, "");
    set(plain, PET, 0.7);
    for (double rain : new double[] {48, 12}) {
      set(plain, RAIN, rain);
      plain.update();
    }
    assertThat(restored.saveState()).isEqualTo(unbroken.saveState()).isEqualTo(plain.saveState());
    assertThatThrownBy(() -> plain.restoreState(inside)).hasMessageContaining("step length");
  }

  @Test
  void shorterStepsOfTheHostLeaveTheBitsOfForcingFiles() throws IOException {
    ThalwegBmi plain = start(MHM, "");
    ThalwegBmi hosted = start(MHM, "step: 20 min");
    plain.updateUntil(50 * 3600);
    hosted.updateUntil(50 * 3600);
    assertThat(hosted.saveState()).isEqualTo(plain.saveState());
  }

  @Test
  void ngenIsRefusedAModelWithStepsUnderItsHour() {
    assertThatThrownBy(() -> start(HYMOD.replace("1 d", "15 min"), "host: ngen"))
        .hasMessageContaining("3600 s does not divide");
  }

  @Test
  void everyNameOfAVariableReachesTheSameValues() throws IOException {
    ThalwegBmi model = start(HYMOD, "");
    double[] live = model.getValuePtr(RAIN);
    assertThatThrownBy(() -> set(model, RAIN, -1)).hasMessageContaining("cannot be");
    set(model, "atmosphere_water_precipitation__leq_volume_flux", 5);
    set(model, "land_surface_water_evapotranspiration__potential_volume_flux", 1);
    assertThat(live).containsExactly(5);
    model.update();
    assertThat(model.getInputVarNames()).containsExactly(RAIN, PET);
    assertThat(get(model, "channel_exit_water_flowing_x-section__volume_rate"))
        .isEqualTo(get(model, FLOW));
  }

  @Test
  void nameThatAConfigGaveAwayIsNoSynonym() throws IOException {
    ThalwegBmi model = start(HYMOD, "variables: {" + PET + ": {name: " + NGEN_RAIN + "}}");
    assertThat(model.getVarUnits(NGEN_RAIN)).isEqualTo("mm d-1");
  }

  @Test
  void variableWithAnEntryIsListedAsThatSaysWhateverTheHost() throws IOException {
    ThalwegBmi model = start(HYMOD, "host: ngen, variables: {" + RAIN + ": {}}");
    assertThat(model.getInputVarNames()).containsExactly(RAIN, NGEN_PET);
  }

  @Test
  void griddedModelKnowsTheSystemOfItsMaps() throws IOException {
    String system = "+proj=tmerc +lat_0=50 +x_0=480000 +y_0=5280000 +ellps=GRS80";
    String config =
        new CalibratedYaml(Checkout.path("examples/gridded/gr4j.yml")).text()
            + "crs: "
            + system
            + "\n";
    assertThat(start(config, "").getCoordinateSystem()).isEqualTo(system);
    assertThatThrownBy(() -> start(config, "crs: 'EPSG:4326'")).hasMessageContaining("reprojected");
  }

  @Test
  void storesAndParametersCanBeListedAsInputs() throws IOException {
    ThalwegBmi model = start(HYMOD, "inputs: [stores, parameters]");
    assertThat(model.getInputVarNames())
        .contains(model.getParameterNames())
        .contains(RAIN, "outlet.hymod.uz.S");
    assertThat(model.getOutputVarNames()).contains("outlet.hymod.uz.S");
  }

  @Test
  void maskIsZeroWhereTheFillIsNaN() throws IOException {
    ThalwegBmi model = start(MHM, "fill: nan, mask: true");
    double[] inside = Arrays.stream(all(model, RAIN)).map(v -> Double.isNaN(v) ? 0 : 1).toArray();
    assertThat(model.getOutputVarNames()).contains("model_grid_cell__mask");
    assertThat(all(model, "model_grid_cell__mask")).isEqualTo(inside).contains(0, 1);
    model.setValue(RAIN, all(model, RAIN));
    model.update();
  }

  @Test
  void lumpedBasinIsAPointWhereTheConfigPutsIt() throws IOException {
    ThalwegBmi model = start(HYMOD, "location: [9.1, 47.4]");
    int grid = model.getVarGrid(FLOW);
    double[] x = new double[1];
    double[] y = new double[1];
    model.getGridX(grid, x);
    model.getGridY(grid, y);
    assertThat(model.getGridType(grid)).isEqualTo("points");
    assertThat(new double[] {x[0], y[0]}).containsExactly(9.1, 47.4);
    assertThat(model.getCoordinateSystem()).isEqualTo("EPSG:4326");
    assertThatThrownBy(() -> start(HYMOD, "location: [2700000, 1250000]"))
        .hasMessageContaining("'crs'");
  }

  @Test
  void pointWithoutAPositionIsOfferedOnlyWhereAScalarWillNotDoAndWithAWarning() throws IOException {
    assertThat(start(HYMOD, "host: pymt").getGridType(0)).isEqualTo("scalar");
    ThalwegBmi model = start(HYMOD, "host: sensible-bmi");
    assertThat(model.getGridType(0)).isEqualTo("points");
    assertThat(model.getNotices()).anyMatch(line -> line.contains("without a position"));
  }
}
