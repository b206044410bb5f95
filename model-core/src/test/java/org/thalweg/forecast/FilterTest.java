package org.thalweg.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.analysis.Sample;
import org.thalweg.model.Extent;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
import org.thalweg.testing.Checkout;

/** The filters against theory, and against synthetic truths. */
class FilterTest {
  private static final int DAYS = 60;
  private static final double RECESSION = 0.2;
  private static final double RAIN_ERROR = 0.3;
  private static final double GAUGE_ERROR = 0.05;

  @TempDir Path folder;

  private Setup load(String config) throws IOException {
    return Setups.load(Files.writeString(folder.resolve("model.yml"), config));
  }

  @Test
  void onALinearStoreTheFilterConvergesToKalmans() throws IOException {
    double[] few = distanceFromKalman(40);
    double[] many = distanceFromKalman(4000);
    // A hundred times the members make a tenth of the sampling error.
    for (int i = 0; i < 2; i++) {
      assertThat(many[i]).isLessThan(0.03).isLessThan(few[i] / 4);
    }
  }

  /** Returns the RMS errors of the members' mean and spread, over the exact filter's spread. */
  private double[] distanceFromKalman(int members) throws IOException {
    Random random = new Random(7);
    double[] rain = random.doubles(DAYS, 2, 10).toArray();
    StringBuilder table = new StringBuilder("date,P\n");
    for (int day = 0; day < DAYS; day++) {
      table.append(LocalDate.ofEpochDay(day)).append(',').append(rain[day]).append('\n');
    }
    Files.writeString(folder.resolve("rain.csv"), table);
    Setup setup =
        load(
            """
            model: flex
            forcing: rain.csv
            structure:
              scheme: in-order
              stores: {water: 100}
              fluxes:
                rain: {from: precipitation, to: water, rate: P}
                flow: {from: water, to: runoff, rate: 0.2 * water}
            """);
    ForecastSettings settings =
        new ForecastSettings()
            .members(members)
            .set(Uncertainty.PRECIPITATION, RAIN_ERROR)
            .set(Uncertainty.GAUGE, GAUGE_ERROR)
            .set(Uncertainty.DAYS, 0)
            .set(Uncertainty.STORES, 0)
            .set(Uncertainty.OUTPUT, 0);
    double truth = 100;
    double mean = truth;
    double variance = 0;
    double[] squares = new double[2];
    try (Forecaster ensemble = new Forecaster(setup, settings, RunContext.serial())) {
      for (int day = 0; day < DAYS; day++) {
        truth += rain[day] * Math.exp(RAIN_ERROR * (random.nextGaussian() - RAIN_ERROR / 2));
        double observed = RECESSION * truth * (1 + GAUGE_ERROR * random.nextGaussian());
        mean += rain[day];
        variance += rain[day] * rain[day] * Math.expm1(RAIN_ERROR * RAIN_ERROR);
        double spread = RECESSION * Math.sqrt(variance);
        double[] flows = ensemble.forecast(1, Outlook.OBSERVED).members("outlet.Q", 1);
        squares[0] += Math.pow((Sample.mean(flows) - RECESSION * mean) / spread, 2) / DAYS;
        squares[1] += Math.pow(Math.sqrt(Sample.variance(flows)) / spread - 1, 2) / DAYS;
        ensemble.advance(Map.of("outlet.Q", observed));
        double gain = spread * spread / (spread * spread + Math.pow(GAUGE_ERROR * observed, 2));
        mean = (1 - RECESSION) * (mean + gain * (observed / RECESSION - mean));
        variance *= (1 - gain) * (1 - RECESSION) * (1 - RECESSION);
        truth *= 1 - RECESSION;
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /** Returns the synthetic basin without records. Gauge 102 lies upstream of 101. */
  private Setup grid(double wetness) throws IOException {
    return load(
        """
        model: gridded
        start: 2000-09-01
        end: 2001-02-28
        maps: {dem: %1$s/gridded/dem.asc}
        gauges: {101: {x: 493400, y: 5326100}, 102: {x: 501900, y: 5298300}}
        resolution: 4000
        forcing:
          precipitation: {file: %1$s/mhm/input/meteo/pre.nc, factor: %2$s}
          potential_evapotranspiration: %1$s/mhm/input/meteo/pet.nc
        cell: {type: flex, preset: gr4j-classic}
        routing: {method: arma, celerity: 0.5, diffusivity: 500}
        """
            .formatted(Checkout.path("examples").toAbsolutePath(), wetness));
  }

  private static Results run(Setup setup) {
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
    }
    return results;
  }

  @Test
  void aTwinExperimentRecoversTheFlowAtAnUngaugedPoint() throws IOException {
    Results truth = run(grid(1.25));
    ForecastSettings settings = new ForecastSettings().members(20);
    assertThat(remainingError(truth, settings)).isLessThan(0.7);
    // In the twin nothing is wrong but the rain, and that for long.
    settings
        .set(Uncertainty.OUTPUT, 0)
        .set(Uncertainty.PRECIPITATION, 0.25)
        .set(Uncertainty.DAYS, 30);
    assertThat(remainingError(truth, settings)).isLessThan(0.5);
  }

  /** Returns the RMS error of the next day's flow at gauge 102, over the uncorrected model's. */
  private double remainingError(Results truth, ForecastSettings settings) throws IOException {
    Setup setup = grid(1);
    double[] wanted = truth.series("Q_102");
    double[] free = run(setup).series("Q_102");
    double corrected = 0;
    double uncorrected = 0;
    try (Forecaster ensemble = new Forecaster(setup, settings, RunContext.serial())) {
      for (int row = 0; row < wanted.length; row++) {
        ensemble.predict();
        corrected += Math.pow(Sample.mean(ensemble.predicted()[1]) - wanted[row], 2);
        uncorrected += Math.pow(free[row] - wanted[row], 2);
        ensemble.assimilate(Map.of(0, truth.series("Q_101")[row]));
      }
    }
    return Math.sqrt(corrected / uncorrected);
  }

  @Test
  void aGaugeCorrectsOnlyTheCellsAboveIt() throws IOException {
    Setup setup = grid(1);
    double[][] stores = new double[2][];
    for (int i = 0; i < 2; i++) {
      try (Forecaster ensemble =
          new Forecaster(setup, new ForecastSettings().members(6), RunContext.serial())) {
        ensemble.advanceTo(setup.results().rows().at(20));
        double flow = ensemble.forecast(1, Outlook.OBSERVED).mean("Q_102", 1);
        ensemble.advance(Map.of("Q_102", i == 0 ? Double.NaN : 0.8 * flow));
        stores[i] = ensemble.state("rs.S", 0);
      }
    }
    int[] changed =
        IntStream.range(0, stores[0].length).filter(i -> stores[0][i] != stores[1][i]).toArray();
    try (Model model = setup.newModel()) {
      double[] areas = model.variable("model_grid_cell__area").values();
      double drained =
          setup.rivers().orElseThrow().edges().stream()
              .filter(
                  edge ->
                      setup.rivers().orElseThrow().nodes().get(edge.from()).label().equals("102"))
              .findAny()
              .orElseThrow()
              .weight();
      assertThat(Arrays.stream(changed).mapToDouble(cell -> areas[cell] / 1e6).sum())
          .isCloseTo(drained, within(1e-6));
    }
  }

  @Test
  void observedSnowCorrectsTheSnowPack() throws IOException {
    Path weather = Checkout.path("examples/flex/weather.csv").toAbsolutePath();
    Setup setup = load("model: flex\npreset: gr4j-classic\nsnow: cemaneige\nforcing: " + weather);
    String pack = "outlet.gr4j-classic.snow.pack.S";
    double[] levels = new double[2];
    double[] survey = new double[20];
    Arrays.fill(survey, Double.NaN);
    for (int i = 0; i < 2; i++) {
      ForecastSettings settings = new ForecastSettings().members(20).gauges(List.of());
      settings.observe(new ObservedStore("snow", List.of(pack), OptionalInt.empty(), survey, 0.1));
      try (Forecaster ensemble = new Forecaster(setup, settings, RunContext.serial())) {
        ensemble.advanceTo(setup.results().rows().at(survey.length));
        levels[i] =
            IntStream.range(0, 20).mapToDouble(own -> ensemble.state(pack, own)[0]).sum() / 20;
      }
      survey[survey.length - 1] = 1.5 * levels[0];
    }
    assertThat(levels[0]).isGreaterThan(5);
    assertThat(levels[1] / levels[0]).isCloseTo(1.5, within(0.02));
  }

  @Test
  void noiseHasTheStatedVarianceAndCorrelations() {
    boolean[] all = new boolean[40];
    Arrays.fill(all, true);
    NoiseField field = new NoiseField(new Raster(new Extent(40, 1, 0, 0, 10_000, false), all), 50);
    double[][] values = new double[4][4000];
    double[] patches = new double[field.patches()];
    for (int i = 0; i < values[0].length; i++) {
      field.fill(Noise.of(1, "rain"), 2 * i, 0, 100, patches);
      values[0][i] = patches[2];
      values[1][i] = patches[3];
      values[2][i] = patches[20];
      field.fill(Noise.of(1, "rain"), 2 * i, 100, 100, patches);
      values[3][i] = patches[2];
    }
    assertThat(Sample.variance(values[0])).isCloseTo(1, within(0.06));
    assertThat(Sample.covariance(values[0], values[1])).isGreaterThan(0.9);
    assertThat(Sample.covariance(values[0], values[2])).isCloseTo(0, within(0.05));
    assertThat(Sample.covariance(values[0], values[3])).isCloseTo(Math.PI / 8, within(0.05));
  }

  @Test
  void scoresFollowTheirDefinitions() {
    // E|X - 2| = 4/3, and E|X - X'| = 16/9.
    assertThat(Verification.crps(new double[] {1, 2, 5}, 2)).isCloseTo(4.0 / 9, within(1e-15));
    Autoregression errors = new Autoregression(1);
    for (double observed : new double[] {18, 14, 12, Double.NaN}) {
      errors.take(observed, new double[] {10});
    }
    assertThat(errors.corrected(new double[] {20}, 2)).containsExactly(20.25);
  }
}
