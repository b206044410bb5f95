package org.thalweg.bmi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release took all of a clipped map, as {@code basin: clipped} does now. */
class ClippedBasinTest {
  private static final String CONFIG =
      """
      model: gridded
      start: 2001-01-01
      maps: {dem: dem.asc}
      gauges: {out: {x: 10500, y: 11500}}
      resolution: 3000
      forcing: coupler
      cell: {type: flex, preset: gr4j-classic}
      routing: {method: muskingum, celerity: 1}
      """;
  private static final int CELLS = 49;

  private static ThalwegBmi open(Path file, String config) throws IOException {
    ThalwegBmi bmi = new ThalwegBmi();
    bmi.initialize(Files.writeString(file, config).toString());
    return bmi;
  }

  private static double[] step(ThalwegBmi bmi) {
    double[] values = new double[CELLS];
    Arrays.fill(values, 3);
    for (String input : bmi.getInputVarNames()) {
      bmi.setValue(input, values);
    }
    bmi.update();
    bmi.getValue("model_grid_cell__area", values);
    return values;
  }

  @Test
  void aCheckpointOfAllCellsWidensTheBasinBehindThePointers(@TempDir Path folder)
      throws IOException {
    StringBuilder dem =
        new StringBuilder(
            "ncols 21\nnrows 21\nxllcorner 0\nyllcorner 0\ncellsize 1000\nNODATA_value -1\n");
    for (int at = 0; at < 21 * 21; at++) {
      int across = Math.abs(at % 21 - 10);
      dem.append(across + Math.abs(at / 21 - 10) <= 9 ? 900 - 10 * (at / 21) + 50 * across : -1);
      dem.append(' ');
    }
    Files.writeString(folder.resolve("dem.asc"), dem);
    ThalwegBmi whole = open(folder.resolve("whole.yml"), CONFIG + "basin: clipped");
    ThalwegBmi cut = open(folder.resolve("cut.yml"), CONFIG);
    double[] areas = step(whole);
    assertThat(step(cut)).isNotEqualTo(areas);
    double[] pointer = cut.getValuePtr("model_grid_cell__area");
    cut.restoreState(whole.saveState());
    assertThat(pointer).isEqualTo(areas);
    step(cut);
    step(whole);
    assertThat(cut.saveState()).isEqualTo(whole.saveState());
    cut.finalize();
    whole.finalize();
  }
}
