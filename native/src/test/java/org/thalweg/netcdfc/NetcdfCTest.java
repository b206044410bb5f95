package org.thalweg.netcdfc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.io.netcdf.NetcdfBackend;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;

class NetcdfCTest {
  private static final int ROWS = 30;
  private static final int COLUMNS = 40;
  private static final int RECORDS = 5;
  private static final int MAP = ROWS * COLUMNS;

  @TempDir Path folder;

  @BeforeEach
  void needsTheLibrary() {
    assumeTrue(NetcdfWriter.canCompress(), "netCDF-C is not installed; scripts/test installs it");
  }

  /** Returns maps of floats, two thirds of whose cells hold the fill. */
  private static double[] maps() {
    Random random = new Random(4);
    return IntStream.range(0, RECORDS * MAP)
        .mapToDouble(i -> i % COLUMNS < 26 ? -9999 : random.nextFloat())
        .toArray();
  }

  private static Path write(Path path, NetcdfType type, int level, boolean series)
      throws IOException {
    try (NetcdfWriter out = NetcdfWriter.create(path, level)) {
      (series ? out.unlimited("time") : out.dimension("time", RECORDS))
          .dimension("y", ROWS)
          .dimension("x", COLUMNS);
      out.attribute("title", "Mosel bei Köln").attribute("count", 3).attribute("empty", "");
      NetcdfWriter.Var scalar = out.variable("scalar", NetcdfType.DOUBLE);
      NetcdfWriter.Var time = out.variable("time", NetcdfType.INT, "time");
      NetcdfWriter.Var snow =
          out.variable("snow", type, "time", "y", "x").attribute("_FillValue", -9999);
      NetcdfWriter.Var whole = out.variable("whole", type, "time", "y", "x");
      scalar.write(new double[] {0.1});
      whole.write(maps());
      for (int record = 0; record < RECORDS; record++) {
        time.writeRecord(record, new double[] {24 * record});
        snow.writeRecord(record, Arrays.copyOfRange(maps(), record * MAP, (record + 1) * MAP));
      }
    }
    return path;
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE, 6, true", "FLOAT, 1, true", "DOUBLE, 9, true", "FLOAT, 6, false"})
  void bothLibrariesReadWhatWasCompressed(NetcdfType type, int level, boolean series)
      throws IOException {
    Path path = write(folder.resolve("out.nc"), type, level, series);
    assertThat(Files.size(path))
        .isLessThan(Files.size(write(folder.resolve("plain.nc"), type, 0, series)));
    try (NetcdfFile file = NetcdfFile.open(path)) {
      assertThat(file.text("title")).hasValue("Mosel bei Köln");
      assertThat(file.variable("scalar").readAll()).containsExactly(0.1);
      assertThat(file.variable("time").readAll()).containsExactly(0, 24, 48, 72, 96);
      assertThat(file.variable("snow").readAll()).isEqualTo(maps());
      assertThat(file.variable("whole").readAll()).isEqualTo(maps());
    }
    try (NetcdfBackend.Source source = new NetcdfC().open(path)) {
      double[] values = new double[RECORDS * MAP];
      source.read("snow", new int[3], new int[] {RECORDS, ROWS, COLUMNS}, values);
      assertThat(values).isEqualTo(maps());
      assertThat(source.header().attributes().get("count").numbers()).containsExactly(3);
      assertThat(source.header().variables().get(2).shape())
          .containsExactly(RECORDS, ROWS, COLUMNS);
    }
  }

  @Test
  void threadsWriteFilesAtOnce() {
    IntStream.range(0, 8)
        .parallel()
        .forEach(
            i -> {
              try (NetcdfFile file =
                  NetcdfFile.open(
                      write(folder.resolve(i + ".nc"), NetcdfType.DOUBLE, 6, i % 2 == 0))) {
                assertThat(file.variable("snow").readAll()).isEqualTo(maps());
              } catch (IOException e) {
                throw new AssertionError(e);
              }
            });
  }

  @Test
  void refusesATruncatedFile() throws IOException {
    Path path = write(folder.resolve("out.nc"), NetcdfType.DOUBLE, 6, true);
    Files.write(path, Arrays.copyOf(Files.readAllBytes(path), (int) Files.size(path) - 1));
    assertThatThrownBy(() -> NetcdfFile.open(path)).hasMessageContaining("truncated");
  }

  @Test
  void reportsAFolderThatIsNotThere() {
    assertThatThrownBy(() -> write(folder.resolve("none/out.nc"), NetcdfType.DOUBLE, 6, true))
        .isInstanceOf(IOException.class);
  }
}
