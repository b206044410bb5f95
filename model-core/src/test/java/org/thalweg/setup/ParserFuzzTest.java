package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.gridded.mhm.SoilTables;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Fuzz;

/**
 * Damaged input gives a result or a refusal. Namelists, grids and YAML have such a test of their
 * own.
 */
class ParserFuzzTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,P,Q\n2001-01-01,1.5,0.2\n2001-01-02,,3e-1\n2001-01-03,0,NaN\n",
        "# a gauge\nDatum;P;Q\n01.01.2001 06:00;1,5;0,2\n01.01.2001 07:00;2;\"3\"\n",
        "year\tmonth\tday\tP\tQ\n2000\t2\t28\t1\t2\n2000\t2\t29\t3\t-9999\n",
        "time,P,Q\n2001-03-25T00:00+01:00,1,2\n2001-03-25T01:00+01:00,3,4\n"
      })
  void tables(String sample) {
    Fuzz.file(
        folder.resolve("table.csv"),
        sample,
        file -> {
          CsvTable table = CsvTable.read(file, new Notices());
          assertThat(table.numbers("P")).hasSize(table.size());
          assertThat(table.texts("Q")).hasSize(table.size());
          assertThat(table.clock().steps()).isEqualTo(table.size());
        });
  }

  @Test
  void soilTables() throws IOException {
    String sample =
        Files.readString(Checkout.path("examples/mhm/input/tables/soil_classdefinition.txt"));
    Fuzz.file(
        folder.resolve("soils.txt"),
        sample,
        file -> SoilTables.profiles(file, 200, new double[] {200, 1000}, new Notices()));
  }

  @Test
  void formulas() {
    Fuzz.text(
        "if(clay <= 30, max(a * clay ^ -1.5e0, .5), exp(a) / (1 + a))",
        text -> {
          try {
            assertThat(
                    Formula.parse(text, List.of("a", "clay"))
                        .evaluate(name -> new double[] {2, 40}))
                .isNotEmpty();
          } catch (FormulaException e) {
            throw new InputException(Path.of("formula"), "", e.getMessage(), e.remedy());
          }
        });
  }

  /** The checksum is mended, so that the damage reaches the entries and the model. */
  @Test
  void checkpoints() {
    Model model = Setups.load(Checkout.path("examples/mnished/lakes.yml")).newModel();
    model.advance(100);
    byte[] whole = Checkpoint.of(model).toBytes();
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = whole.clone();
      int reach = round % 2 == 0 ? whole.length : 150;
      damaged[whole.length - 1 - random.nextInt(reach)] = (byte) random.nextInt();
      CRC32 crc = new CRC32();
      crc.update(damaged, 0, damaged.length - Integer.BYTES);
      ByteBuffer.wrap(damaged)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(damaged.length - Integer.BYTES, (int) crc.getValue());
      Checkpoint.fromBytes(whole).restore(model);
      try {
        Checkpoint.fromBytes(damaged).restore(model);
      } catch (InputException e) {
        refused++;
        assertThat(Checkpoint.of(model).toBytes()).isEqualTo(whole);
      }
    }
    assertThat(refused).isStrictlyBetween(0, 2000);
  }
}
