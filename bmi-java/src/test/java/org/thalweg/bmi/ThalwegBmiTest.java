package org.thalweg.bmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.bmi.ThalwegBmi.FILL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.bmi.coupling.BmiBlock;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.testing.Tanks;

class ThalwegBmiTest {
  private final ThalwegBmi bmi = tanks("{}");

  private static ThalwegBmi tanks(String block) {
    return open(new Tanks(), block);
  }

  private static ThalwegBmi open(Tanks setup, String block) {
    BmiBlock parsed = new BmiBlock(YamlFile.parse(Path.of("tanks.yml"), block));
    return new ThalwegBmi(new Coupling(setup, parsed, new Notices()));
  }

  private static double[] get(ThalwegBmi model, String name) {
    double[] values = new double[model.getVarNbytes(name) / Double.BYTES];
    model.getValue(name, values);
    return values;
  }

  @Test
  void rasterRunsFromSouthToNorthWithItsOriginAtACellCentre() {
    assertThat(get(bmi, "store")).containsExactly(30, 40, 50, 10, 20, FILL);
    int grid = bmi.getVarGrid("store");
    int[] shape = new int[2];
    double[] origin = new double[2];
    double[] y = new double[2];
    bmi.getGridShape(grid, shape);
    bmi.getGridOrigin(grid, origin);
    bmi.getGridY(grid, y);
    assertThat(grid).isZero();
    assertThat(shape).containsExactly(2, 3);
    assertThat(origin).containsExactly(5050, 1050);
    assertThat(y).containsExactly(5050, 5150);
  }

  @Test
  void sitesAreARowAndParametersAreScalarsInNeitherList() {
    assertThat(bmi.getInputVarNames()).containsExactly("rain");
    assertThat(bmi.getOutputVarNames()).containsExactly("store", "flow");
    assertThat(bmi.getParameterNames()).containsExactly("recession");
    assertThat(bmi.getSiteNames("flow")).containsExactly("upper", "lower");
    assertThat(bmi.getGridRank(bmi.getVarGrid("flow"))).isEqualTo(1);
    assertThat(bmi.getGridType(bmi.getVarGrid("recession"))).isEqualTo("scalar");
  }

  @Test
  void setInputActsOnOneStepAndIgnoresCellsOutsideTheBasin() {
    bmi.setValue("rain", new double[] {0, 0, 0, 6, 0, Double.NaN});
    assertThat(get(bmi, "rain")).containsExactly(0, 0, 0, 6, 0, FILL);
    bmi.update();
    assertThat(get(bmi, "flow")).containsExactly(4, 5);
    assertThat(get(bmi, "rain")).containsExactly(1, 1, 1, 1, 1, FILL);
  }

  @Test
  void pointersStayLiveThroughStepsSetsAndRestores() {
    double[] store = bmi.getValuePtr("store");
    double[] stored = bmi.getValuePtr("ngen::mass_stored");
    byte[] start = bmi.saveState();
    bmi.update();
    assertThat(store[3]).isEqualTo(8.25);
    bmi.setValue("store", new double[6]);
    assertThat(stored).containsExactly(0);
    bmi.restoreState(start);
    assertThat(store[3]).isEqualTo(10);
    assertThat(bmi.<double[]>getValuePtr("store")).isSameAs(store);
  }

  @Test
  void writingThroughAPointerEqualsSetting() {
    bmi.<double[]>getValuePtr("store")[3] = 99;
    bmi.<double[]>getValuePtr("rain")[0] = 7;
    bmi.<double[]>getValuePtr("flow")[0] = -1;
    bmi.setValue("recession", new double[] {0.5});
    bmi.update();
    ThalwegBmi other = tanks("{}");
    other.setValueAtIndices("store", new int[] {3}, new double[] {99});
    other.setValueAtIndices("rain", new int[] {0}, new double[] {7});
    other.<double[]>getValuePtr("recession")[0] = 0.5;
    other.update();
    assertThat(get(bmi, "flow")).containsExactly(50, 10.5);
    assertThat(bmi.saveState()).isEqualTo(other.saveState());
  }

  @Test
  void badValueInAPointerStopsEveryStepUntilItIsMended() {
    double[] store = bmi.getValuePtr("store");
    store[0] = -1;
    assertThatThrownBy(bmi::update).hasMessageContaining("row 2 from the north, column 1");
    assertThatThrownBy(bmi::update).isInstanceOf(IllegalArgumentException.class);
    store[0] = 3;
    bmi.update();
    assertThat(store[0]).isEqualTo(3);
  }

  @Test
  void rejectedValueFailsTheNextStepUnlessItIsReplaced() {
    assertThatThrownBy(() -> bmi.setValue("recession", new double[] {2}))
        .hasMessageContaining("between 0 and 1");
    assertThatThrownBy(bmi::update).hasMessageContaining("'recession' cannot be 2.0");
    assertThat(bmi.getCurrentTime()).isZero();
    assertThatThrownBy(() -> bmi.setValue("recession", new double[] {Double.NaN}));
    bmi.setValue("recession", new double[] {0.5});
    bmi.update();
    assertThat(bmi.getCurrentTime()).isEqualTo(3600);
  }

  @Test
  void ngenBalanceClosesWithWaterThatACouplerAdds() {
    bmi.updateUntil(7200);
    bmi.setValueAtIndices("store", new int[] {0}, new double[] {get(bmi, "store")[0] + 5});
    assertThat(get(bmi, "ngen::mass_in")[0]).isCloseTo(32, within(1e-13));
    assertThat(get(bmi, "ngen::mass_leaked")[0]).isCloseTo(-1, within(1e-13));
    assertThat(get(bmi, "ngen::mass_out")[0] + get(bmi, "ngen::mass_stored")[0])
        .isCloseTo(33, within(1e-13));
    assertThat(bmi.getBalanceNames()).contains("water_balance__runoff", "water_balance__residual");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5400, 49 * 3600, 1e300, Double.NaN, Double.POSITIVE_INFINITY})
  void unreachableTimeLeavesTheStateUntouched(double time) {
    bmi.update();
    byte[] before = bmi.saveState();
    assertThatThrownBy(() -> bmi.updateUntil(time)).hasMessageContaining("cannot reach time");
    assertThat(bmi.saveState()).isEqualTo(before);
  }

  @Test
  void timeThatACouplerSumsInItsOwnUnitsIsReached() {
    ThalwegBmi model =
        open(new Tanks(new Clock(Tanks.START, 3600, Clock.OPEN), 0.25), "time_units: d");
    double time = 0;
    for (int step = 0; step < 2400; step++) {
      time += model.getTimeStep();
      model.updateUntil(time);
    }
    assertThat(model.getCurrentTime()).isEqualTo(100);
    assertThat(Tanks.START.plusDays((long) model.getEndTime()).getYear()).isEqualTo(9999);
  }

  @Test
  void blockRenamesAndConvertsRatesAndDepths() {
    ThalwegBmi model =
        tanks("variables: {rain: {name: p, units: mm s^-1}, flow: {name: q, units: m}}");
    model.setValueAtIndices("p", new int[] {3}, new double[] {0.01});
    model.update();
    assertThat(model.getVarUnits("q")).isEqualTo("m");
    assertThat(get(model, "q")[0]).isCloseTo(0.0115, within(1e-16));
    assertThat(get(model, "p")[5]).isEqualTo(FILL);
  }

  @Test
  void conversionNeitherDisturbsUnchangedValuesNorThoseReadBack() {
    ThalwegBmi model = tanks("variables: {store: {units: ft}}");
    Random random = new Random(3);
    for (int step = 0; step < 48; step++) {
      model.setValue("store", get(model, "store"));
      model.update();
      bmi.update();
    }
    assertThat(model.saveState()).isEqualTo(bmi.saveState());
    for (int trial = 0; trial < 200; trial++) {
      double[] values = random.doubles(6).toArray();
      values[5] = FILL;
      model.setValue("store", values);
      assertThat(get(model, "store")).isEqualTo(values);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_unit: s                          | did you mean 'time_units'
          time_units: fortnight                 | use one of: s, min, h, d
          time_units: days since 2001-02-30     | does not have this epoch
          host: pymtt                           | did you mean 'pymt'
          step: 25 min                          | does not divide the model's of 3600 s
          fill: none                            | a number
          inputs: [fluxes]                      | stores, parameters
          location: [1]                         | write [x, y]
          locations: {uper: [1, 2]}             | did you mean 'upper'
          crs: EPSG:0                           | EPSG code
          threads: 0                            | out of range
          variables: {stor: {name: s}}          | did you mean 'store'
          variables: {store: {unit: m}}         | did you mean 'units'
          variables: {store: {name: rain}}      | another variable is named 'rain'
          variables: {store: {name: two words}} | no usable name
          variables: {store: {units: K}}        | into which mm converts
          variables: {store: depth}             | a block of
          variables: [store]                    | a block of
          """)
  void faultyBlockIsRefusedWithItsPlace(String block, String message) {
    assertThatThrownBy(() -> tanks(block))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("tanks.yml, line 1")
        .hasMessageContaining(message);
  }

  @Test
  void mangledBlockIsUsedOrRefusedCleanly() {
    String block = "{time_units: h, threads: 1, variables: {rain: {name: p, units: mm s^-1}}}";
    String marks = "{}[]:, -^0129.emsh\"~";
    Random random = new Random(5);
    for (int trial = 0; trial < 1000; trial++) {
      char[] text = block.toCharArray();
      text[random.nextInt(text.length)] = marks.charAt(random.nextInt(marks.length()));
      try {
        ThalwegBmi model = tanks(new String(text));
        assertThat(get(model, model.getInputVarNames()[0])[0]).isFinite().isPositive();
      } catch (InputException expected) {
        assertThat(expected).hasMessageContaining("tanks.yml");
      }
    }
  }

  @Test
  void checkpointFileCarriesTheRunOn(@TempDir Path folder) throws IOException {
    bmi.updateUntil(5 * 3600);
    bmi.saveState(folder.resolve("a.state"));
    ThalwegBmi other = tanks("time_units: h");
    other.restoreState(folder.resolve("a.state"));
    assertThat(other.getCurrentTime()).isEqualTo(5);
    assertThat(get(other, "flow")).isEqualTo(get(bmi, "flow"));
  }

  @Test
  void finalizeMayBeRepeatedAsTheCollectorDoes() {
    bmi.finalize();
    bmi.finalize();
    assertThat(bmi.getOutputVarNames()).isEmpty();
    assertThatThrownBy(bmi::update).hasMessageContaining("not initialized");
    assertThatThrownBy(bmi::initialize).hasMessageContaining("no config was named");
  }

  @Test
  void wrongNamesSizesTypesAndIndicesAreExplained() {
    assertThatThrownBy(() -> bmi.getVarUnits("stores")).hasMessageContaining("mean 'store'");
    assertThatThrownBy(() -> bmi.getValue("store", new double[5])).hasMessageContaining("room");
    assertThatThrownBy(() -> bmi.setValue("store", new double[7])).hasMessageContaining("takes 6");
    assertThatThrownBy(() -> bmi.getValue("store", new int[6])).hasMessageContaining("double");
    assertThatThrownBy(() -> bmi.setValue("flow", new double[2])).hasMessageContaining("computed");
    assertThatThrownBy(() -> bmi.getValueAtIndices("store", new double[1], new int[] {6}))
        .hasMessageContaining("no index 6");
    assertThatThrownBy(() -> bmi.initialize("x")).hasMessageContaining("already initialized");
  }
}
