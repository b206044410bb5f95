package org.thalweg.forcing.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Weather;

/** What the tests of fields share: a sample to change, and ways to open it. */
abstract class FieldTest {
  @TempDir Path folder;
  final Sample sample = new Sample();
  final Notices notices = new Notices();

  Path file() {
    return sample.write(folder.resolve("v.nc"));
  }

  FieldSource open(Weather kind, int days) {
    return FieldSource.open(Sample.request(kind, days, file()), notices);
  }

  FieldSource rain(int days) {
    return open(Weather.PRECIPITATION, days);
  }

  /** Asserts that the source's first records are the clean sample's records of these numbers. */
  static void assertClean(FieldSource source, int... records) {
    for (int i = 0; i < records.length; i++) {
      assertThat(Sample.read(source, i))
          .as("record %d", i)
          .containsExactly(Sample.field(Sample.GRID, records[i], Sample::clean), within(1e-12));
    }
  }

  void assertRefused(Weather kind, int days, String... words) {
    assertThatThrownBy(() -> open(kind, days))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  String log() {
    return notices.entries().stream().map(Notices.Notice::text).collect(Collectors.joining("\n"));
  }
}
