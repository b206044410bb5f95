package org.thalweg.io.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.InputException;
import org.thalweg.testing.Checkout;

class NetcdfFileTest {
  @TempDir Path folder;

  private Path sample() throws IOException {
    Path path = folder.resolve("sample #1.nc");
    try (NetcdfWriter out = NetcdfWriter.create(path, 0)) {
      out.dimension("x", 3).unlimited("time").attribute("title", "Mosel").attribute("count", 7);
      out.attribute("empty", "");
      NetcdfWriter.Var scalar = out.variable("scalar", NetcdfType.DOUBLE);
      NetcdfWriter.Var time = out.variable("time", NetcdfType.INT, "time");
      NetcdfWriter.Var rain =
          out.variable("rain", NetcdfType.FLOAT, "time", "x")
              .attribute("_FillValue", -9999)
              .attribute("units", "mm ");
      scalar.write(new double[] {0.1});
      rain.writeRecord(0, new double[] {1, 2, 3});
      rain.writeRecord(1, new double[] {4, 5, 6.5});
      time.write(new double[] {10, 11});
    }
    return path;
  }

  @Test
  void readsWhatWasWritten() throws IOException {
    try (NetcdfFile file = NetcdfFile.open(sample())) {
      assertThat(file.names()).containsExactly("scalar", "time", "rain");
      assertThat(file.text("title")).hasValue("Mosel");
      assertThat(file.text("empty")).isEmpty();
      assertThat(file.number("count")).hasValue(7);
      assertThat(file.variable("scalar").readAll()).containsExactly(0.1);
      NetcdfVariable rain = file.variable("rain");
      assertThat(rain.dimensions()).containsExactly("time", "x");
      assertThat(rain.readAll()).containsExactly(1, 2, 3, 4, 5, 6.5);
      assertThat(rain.read(new int[] {0, 1}, new int[] {2, 1})).containsExactly(2, 5);
      assertThat(rain.text("units")).hasValue("mm");
      assertThat(rain.attributes().get("_FillValue").type()).isEqualTo(NetcdfType.FLOAT);
      assertThatThrownBy(() -> file.variable("rein")).hasMessageContaining("did you mean 'rain'");
    }
  }

  @Test
  void readsNetcdf4() {
    Path path = Checkout.reference("mhm/test_domain/input/meteo/pre/pre.nc");
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable pre = file.variable("pre");
      assertThat(pre.shape()).containsExactly(1826, 9, 6);
      assertThat(pre.chunkLength(1)).isEqualTo(9);
      assertThat(pre.number("_FillValue")).hasValue(-9999);
      assertThat(file.variable("time").readAll()).startsWith(0, 1).endsWith(1825);
    }
  }

  @Test
  void refusesEveryTruncationOfAClassicFile() throws IOException {
    byte[] whole = Files.readAllBytes(sample());
    Path cut = folder.resolve("cut.nc");
    for (int length = 4; length < whole.length; length++) {
      Files.write(cut, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> NetcdfFile.open(cut))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void refusesAHeaderThatClaimsBillionsOfRecords() throws IOException {
    Path path = sample();
    Files.write(
        path, ByteBuffer.wrap(Files.readAllBytes(path)).putInt(4, Integer.MAX_VALUE).array());
    assertThatThrownBy(() -> NetcdfFile.open(path)).hasMessageContaining("truncated");
  }

  @Test
  void namesWhatIsNotNetcdf() throws IOException {
    Path page = Files.writeString(folder.resolve("page.nc"), "<html>Not found</html>");
    assertThatThrownBy(() -> NetcdfFile.open(page)).hasMessageContaining("it is a web page");
    assertThatThrownBy(() -> NetcdfFile.open(folder)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> NetcdfFile.open(folder.resolve("none.nc")))
        .hasMessageContaining("does not exist");
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    byte[] whole = Files.readAllBytes(sample());
    Random random = new Random(6);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try (NetcdfFile file = NetcdfFile.open(Files.write(folder.resolve("damaged.nc"), bytes))) {
        file.names().forEach(name -> file.variable(name).readAll());
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 450);
  }
}
