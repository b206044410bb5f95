package org.thalweg.output.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.FieldFile.Field;
import org.thalweg.model.FieldFile.Period;
import org.thalweg.model.FieldFile.Schedule;
import org.thalweg.model.FieldFile.Stamp;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Totals;
import org.thalweg.model.Variable;

class FieldRecorderTest {
  /** A day of warm-up, then 30 December to 2 January. */
  private static final Clock CLOCK = new Clock(LocalDateTime.of(1999, 12, 29, 0, 0), 3600, 120);

  @TempDir Path folder;
  private int step;

  private static <T> T stub(Class<T> type, Function<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answers.apply(method.getName())));
  }

  /** Returns a model in which every variable is 2 in every cell at every step. */
  private Model model() {
    return stub(
        Model.class,
        method ->
            switch (method) {
              case "step" -> step;
              case "setup" -> stub(Setup.class, any -> CLOCK);
              case "sum" -> totals();
              default -> Variable.hidden("two", new double[1]);
            });
  }

  private Totals totals() {
    int[] since = {step, step};
    return (variable, into) -> {
      Arrays.fill(into, 2.0 * (step - since[variable]));
      since[variable] = step;
    };
  }

  private NetcdfFile record(Path path, Schedule schedule, boolean geographic, int threads)
      throws IOException {
    FieldFile file =
        new FieldFile(
            path,
            new Raster(new Extent(1, 2, 10, 50, 2, geographic), new boolean[] {false, true}),
            Optional.of(new FieldFile.Coordinates(new double[] {53, 51}, new double[] {11, 11})),
            List.of(
                new Field("sum", "a flux", "mm", "two", false),
                new Field("mean", "a store", "mm", "two", true)),
            schedule,
            new FieldFile.Encoding(!geographic, 0),
            Map.of("title", "twos"));
    try (FieldRecorder recorder =
        new FieldRecorder(model(), file, path, new RunContext(threads, new Notices()))) {
      while (recorder.nextStop() != FieldRecorder.NEVER) {
        step = recorder.nextStop();
        recorder.record();
      }
    }
    return NetcdfFile.open(path);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "DAY, 0, START, hours, 0 24 48 72, 0 24 24 48 48 72 72 96",
    "MONTH, 0, MIDDLE, hours, 24 72, 0 48 48 96",
    "YEAR, 0, END, hours, 48 96, 0 48 48 96",
    "RUN, 0, END, hours, 96, 0 96",
    "STEPS, 50, START, hours, 0 50, 0 50 50 96",
    "STEPS, 51, MIDDLE, minutes, 1530 4410, 0 3060 3060 5760"
  })
  void stampsIntervalsAsMhmDoes(
      Period period, int steps, Stamp stamp, String unit, String times, String bounds)
      throws IOException {
    try (NetcdfFile file =
        record(folder.resolve("out.nc"), new Schedule(24, period, steps, stamp), false, 1)) {
      assertThat(file.variable("time").text("units")).hasValue(unit + " since 1999-12-30 00:00:00");
      assertThat(file.variable("time").readAll()).isEqualTo(numbers(times));
      assertThat(file.variable("time_bnds").readAll()).isEqualTo(numbers(bounds));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void sumsAndAveragesFromWhereTheModelStands(int threads) throws IOException {
    step = 30;
    try (NetcdfFile file =
        record(
            folder.resolve("out.nc"),
            new Schedule(24, Period.STEPS, 50, Stamp.START),
            false,
            threads)) {
      assertThat(file.variable("sum").readAll()).containsExactly(-9999, 88, -9999, 92);
      assertThat(file.variable("mean").readAll()).containsExactly(-9999, 2, -9999, 2);
      assertThat(file.variable("northing_bnds").readAll()).containsExactly(54, 52, 52, 50);
      assertThat(file.variable("lat").dimensions()).containsExactly("northing", "easting");
      assertThat(file.text("title")).hasValue("twos");
    }
  }

  @Test
  void aGridInDegreesHasOneDimensionalCoordinates() throws IOException {
    try (NetcdfFile file =
        record(folder.resolve("out.nc"), new Schedule(0, Period.RUN, 0, Stamp.START), true, 1)) {
      assertThat(file.variable("sum").dimensions()).containsExactly("time", "lat", "lon");
      assertThat(file.variable("lat").readAll()).containsExactly(53, 51);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFailureToWriteReachesTheCaller(int threads) {
    Schedule daily = new Schedule(0, Period.DAY, 0, Stamp.START);
    assertThatThrownBy(() -> record(folder.resolve("none/out.nc"), daily, false, threads))
        .isInstanceOf(IOException.class);
  }
}
