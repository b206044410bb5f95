package org.thalweg.gridded.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.gridded.custom.Configs.SIMPLE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.gridded.GriddedSetup;
import org.thalweg.gridded.Plan;
import org.thalweg.model.InputException;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;

class GriddedConfigTest {
  private static final String DEM = "  dem: EXAMPLES/gridded/dem.asc";
  private static final String GAUGE = "x: 493250, y: 5326250";

  private Configs configs;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    configs = new Configs(folder);
  }

  private static Plan plan(Setup setup) {
    return ((GriddedSetup) setup).plan();
  }

  private static double[] capacity(Setup setup) {
    Plan plan = plan(setup);
    int row = Parameter.matching(plan.cellType().parameters(), "x1")[0];
    return plan.regionaliser().apply(Parameter.values(setup.parameters()))[row];
  }

  @Test
  void derivesTheBasinFromADemAndAGaugeInDegrees() {
    Setup setup = configs.load(SIMPLE + "crs: EPSG:32632", GAUGE, "lon: 8.918, lat: 48.0893");
    assertThat(plan(setup).cells().totalArea()).isEqualTo(960.5e6);
    assertThat(configs.log())
        .containsPattern("gauge out was snapped by 6\\d\\d m, to a cell that drains 960.5 km2");
  }

  @Test
  void takesAClippedOrMaskedDemWhole() {
    Setup clipped = configs.load(SIMPLE, "gridded/dem.asc", "mhm/input/morph/dem.asc");
    Setup masked =
        configs.load(SIMPLE, DEM, DEM + "\n  mask: EXAMPLES/mhm/input/morph/soil_class.asc");
    assertThat(configs.log()).contains("seems clipped");
    assertThat(plan(clipped).cells().totalArea()).isEqualTo(960.5e6);
    assertThat(Configs.run(masked).series(0)).isEqualTo(Configs.run(clipped).series(0));
  }

  @Test
  void startsFromAGeoTiffAndItsCoordinateSystem() {
    Setup setup =
        configs.load(
            SIMPLE,
            "gridded/dem.asc",
            "../model-core/src/test/resources/org/thalweg/io/geotiff/cog.tif",
            GAUGE,
            "x: 480000, y: 5328000",
            "4000",
            "60",
            "capacity + dem / 10",
            "capacity * 0 + latitude");
    assertThat(capacity(setup)[0]).isCloseTo(48.105, within(0.001));
  }

  @Test
  void upscalesMapsOfOtherGridsThroughTables() {
    configs.write(
        "halves.asc",
        "ncols 2\nnrows 1\nxllcorner 432000\nyllcorner 5270000\ncellsize 65000\n1 2\n");
    configs.write("table.csv", "store;class\n100;1\n400;2\n");
    String maps = DEM + "\n  side: {file: halves.asc, table: table.csv, column: store}";
    String config =
        Configs.edit(
            SIMPLE, DEM, maps, "parameters: {capacity: 200}", "basin: whole", "4000", "48000");
    // The western class covers 34 of the 72 columns.
    double west = 34 / 72.0;
    double[] expected = {
      100 * west + 400 * (1 - west),
      Math.pow(100, west) * Math.pow(400, 1 - west),
      1 / (west / 100 + (1 - west) / 400),
      400,
      300
    };
    List<String> operators =
        List.of("arithmetic", "geometric", "harmonic", "majority", "maximum_difference");
    for (int i = 0; i < expected.length; i++) {
      Setup setup =
          configs.load(
              config.replaceAll("(?s)forcing:.*cell:", "forcing: coupler\ncell:"),
              "capacity + dem / 10",
              "{map: side, upscale: " + operators.get(i) + "}");
      assertThat(capacity(setup)).containsExactly(new double[] {expected[i]}, within(1e-9));
    }
    assertThat(configs.log()).contains("halves.asc is on another grid");
  }

  @Test
  void offersCoefficientsAndUniformParametersButNotRegionalisedOnes() {
    Setup setup =
        configs.load(
            SIMPLE,
            "{capacity: 200}",
            "{capacity: {value: 200, range: [1, 900]}, x4: 2, uh2.x4: 3}");
    assertThat(setup.parameters().stream().map(p -> p.name() + "=" + p.value()))
        .contains("capacity=200.0", "uh1.x4=2.0", "uh2.x4=3.0", "streamflow_celerity=1.0")
        .noneMatch(text -> text.contains("x1"));
    assertThat(setup.parameters().stream().filter(Parameter::free).map(Parameter::name))
        .containsExactly("capacity");
  }

  @Test
  void placesObservationsByTheirDates() {
    configs.write(
        "flow.csv", "date,Q\n2000-12-31,9\n2001-01-03,4\n2001-01-01,2\n2001-01-04,-999\n");
    Setup setup = configs.load(SIMPLE, GAUGE, GAUGE + ", observed: flow.csv");
    double[] observed = setup.results().columns().get(0).observed().orElseThrow();
    assertThat(Arrays.copyOf(observed, 5))
        .isEqualTo(new double[] {2, Double.NaN, 4, Double.NaN, Double.NaN});
  }

  @Test
  void hasAnIdentityThatFollowsTheModelButNotThePeriod() {
    String identity = configs.load(SIMPLE).identity();
    assertThat(configs.load(SIMPLE, "2001-04-30", "2002-01-31", "dem / 10", "dem/10").identity())
        .isEqualTo(identity);
    assertThat(configs.load(SIMPLE, "dem / 10", "dem / 20").identity()).isNotEqualTo(identity);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          dem / 10 | dme / 10 | key 'cell.parameters.x1': 'dme' is neither a map nor a coefficient
          dem / 10 | log(400 - dem) | gives NaN in row
          capacity: 200 | capacity: -900 | of level 1
          capacity: 200 | capacity: 200, spare: 1 | key 'parameters.spare': no formula uses this name
          capacity: 200 | capacity: 200, x1: 1 | key 'parameters.x1': no formula uses this name
          capacity: 200 | capacity: 200, dem: 1 | both a map and a coefficient
          x1: | x9: | the cell has no such parameter
          x: 493250 | x: 8.9 | the DEM has no elevations there
          x: 493250, y: 5326250 | lon: 8.9, lat: 48.1 | coordinate system is unknown
          resolution: 4000 | resolution: 4200 | no multiple of the DEM's cell size
          resolution: 4000 | resolution: {cells: 4000, routing: 6000} | do not nest
          celerity: 1 | option: 3 | there is no value for slope_factor
          end: 2001-04-30 | warm_up: 0 | need a period with an end
          end: 2001-04-30 | end: 2009-04-30 | pre.nc
          potential_evapotranspiration: | temperature: | the cell needs potential evapotranspiration
          gridded/dem.asc | gridded/none.tif | does not exist
          type: flex | type: hbv | use one of: mhm, flex, buckets
          """)
  void namesWhatIsWrong(String old, String replacement, String message) {
    assertThatThrownBy(() -> configs.load(SIMPLE, old, replacement))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void loadsOrRefusesAnyChangeOfAWord() {
    String config =
        Configs.edit(
            SIMPLE
                + "step: 1 d\nwarm_up: 3\nbasin: upstream\noutput: {every: day, variables: []}\n",
            GAUGE,
            GAUGE + ", snap: 2, area: 900",
            DEM,
            DEM + "\n  soil: {file: EXAMPLES/mhm/input/morph/soil_class.asc, fill: 1}",
            "2001-04-30",
            "2001-01-09");
    List<MatchResult> words =
        Pattern.compile("\\{[^{}]*}|[^\\s:,{}]+").matcher(config).results().toList();
    List<String> others =
        List.of(
            "", "0", "-1", "1e300", "0.001", ".inf", "[]", "{}", "{a: 1}", "[1]", "dem", "/", "~");
    Random random = new Random(4);
    int refused = 0;
    for (int trial = 0; trial < 250; trial++) {
      MatchResult word = words.get(random.nextInt(words.size()));
      String changed =
          config.substring(0, word.start())
              + others.get(random.nextInt(others.size()))
              + config.substring(word.end());
      try {
        assertThat(Arrays.stream(Configs.run(configs.load(changed)).series(0)))
            .as(changed)
            .allMatch(Double::isFinite);
      } catch (InputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(150, 249);
  }
}
