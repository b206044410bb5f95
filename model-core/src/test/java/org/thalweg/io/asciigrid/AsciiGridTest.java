package org.thalweg.io.asciigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.testing.Fuzz;

class AsciiGridTest {
  private static final String HEADER =
      "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -9999\n";
  private static final String SAMPLE = HEADER + "1 2.5 -9999\n-0.125 1e2 0.30000000000000004\n";

  @TempDir Path folder;

  private AsciiGrid read(String text, String charset) throws IOException {
    return AsciiGrid.read(Files.write(folder.resolve("a.asc"), text.getBytes(charset)), false);
  }

  @Test
  void readsAGridThatOutgrowsTheBufferAndNamesTheLineOfAFault() throws IOException {
    double[] values =
        new SplittableRandom(1).doubles(30_000).map(x -> Math.rint(x * 1e7) / 1e3).toArray();
    StringBuilder text = new StringBuilder(HEADER.replace("nrows 2", "nrows 10000"));
    for (int i = 0; i < values.length; i++) {
      text.append(values[i]).append(i % 3 == 2 ? "\n" : "  ");
    }
    assertArrayEquals(values, read(text.toString(), "UTF-8").values());
    assertThatThrownBy(() -> read(text.toString().strip() + "x\n", "UTF-8"))
        .hasMessageContaining("line 10006");
  }

  @Test
  void readsTheSameGridHoweverItWasSaved() throws IOException {
    for (AsciiGrid grid :
        List.of(
            read(SAMPLE, "UTF-8"),
            read("\uFEFF" + SAMPLE.replace("\n", "\r\n").strip(), "UTF-8"),
            read(SAMPLE.replace(' ', '\t').toUpperCase(Locale.ROOT), "UTF-16"),
            read(SAMPLE.replace("xllcorner 100", "xllcenter 105"), "UTF-8"),
            read(SAMPLE.replace("ncols 3\nnrows 2", "nrows 2\nncols 3"), "UTF-8"),
            read(SAMPLE.replace("NODATA_value -9999\n", ""), "UTF-8"),
            read(SAMPLE.replace("-9999", "nan"), "UTF-8"))) {
      assertThat(grid.extent()).isEqualTo(new Extent(3, 2, 100, 200, 10, false));
      assertArrayEquals(new double[] {1, 2.5, Double.NaN, -0.125, 100, 0.1 + 0.2}, grid.values());
    }
  }

  @Test
  void roundsDecimalsAsTheJdkDoes() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    List<String> fields =
        IntStream.range(0, 3000)
            .mapToObj(
                i -> String.format(Locale.ROOT, "%." + i % 14 + "f", random.nextDouble(-999, 999)))
            .toList();
    AsciiGrid grid =
        read(HEADER.replace("nrows 2", "nrows 1000") + String.join(" ", fields), "UTF-8");
    assertArrayEquals(fields.stream().mapToDouble(Double::parseDouble).toArray(), grid.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.5         | 2,5              | write decimals with a point
          cellsize 10 | cellsize 10,5    | decimal comma
          1e2         | x                | line 8: 'x' is not a number
          1e2         | ''               | the values end in row 2
          nrows 2     | nrows 100000000  | too short
          nrows 2     | nrows 2000000000 | pass the limit
          cellsize 10 | cellsize 0       | does not describe a grid
          """)
  void explainsFaults(String good, String bad, String message) {
    assertThatThrownBy(() -> read(SAMPLE.replace(good, bad), "UTF-8"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void damagedFilesGiveAGridOrAnInputError() {
    Fuzz.file(folder.resolve("a.asc"), SAMPLE, file -> AsciiGrid.read(file, false));
  }
}
