package org.thalweg.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.testing.Checkout;
import org.thalweg.testing.Tanks;

class CheckpointTest {
  private static final String FIXTURE =
      "model-core/src/test/resources/org/thalweg/checkpoint/tanks-format-1.state";

  @TempDir Path folder;

  /** Returns tanks after ten steps with a parameter that is not the configured one. */
  private static Model underWay() {
    Model model = new Tanks().newModel();
    model.setParameters(new double[] {0.125});
    model.advance(10);
    return model;
  }

  private static byte[] bytes(Model model) {
    return Checkpoint.of(model).toBytes();
  }

  private static Model tanksFrom(int minutes, int steps) {
    return new Tanks(new Clock(Tanks.START.plusMinutes(minutes), 3600, steps), 0.25).newModel();
  }

  @Test
  void restoredModelContinuesWithTheSameBitsAndBalance() throws IOException {
    Model unbroken = underWay();
    Path file = folder.resolve("new folder/run.state");
    Checkpoint.of(unbroken).write(file);
    Model restored = new Tanks().newModel();
    Checkpoint.read(file).restore(restored);
    unbroken.advance(20);
    restored.advance(20);
    assertThat(restored.variable("store").values()).isEqualTo(unbroken.variable("store").values());
    assertThat(restored.balance()).isEqualTo(unbroken.balance());
    assertThat(file.getParent().toFile().list()).containsExactly("run.state");
  }

  @Test
  void modelCanGoBackInTime() {
    Model model = underWay();
    Checkpoint earlier = Checkpoint.of(model);
    model.advance(7);
    earlier.restore(model);
    assertThat(bytes(model)).isEqualTo(earlier.toBytes());
  }

  @Test
  void laterPeriodContinuesAtTheDate() {
    Model forecast = tanksFrom(6 * 60, Clock.OPEN);
    Checkpoint.of(underWay()).restore(forecast);
    assertThat(forecast.step()).isEqualTo(4);
  }

  @Test
  void dateMustBeOnTheClock() {
    Checkpoint checkpoint = Checkpoint.of(underWay());
    for (Model model : new Model[] {tanksFrom(660, 48), tanksFrom(0, 9), tanksFrom(30, 48)}) {
      assertThatThrownBy(() -> checkpoint.restore(model))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("continues at 2020-01-01T10:00");
    }
  }

  @Test
  void anotherSetupIsRefusedAndLeftUntouched() {
    Model other = new Tanks(new Tanks().clock(), 0.5).newModel();
    byte[] before = bytes(other);
    assertThatThrownBy(() -> Checkpoint.of(underWay()).restore(other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another set-up");
    assertThat(bytes(other)).isEqualTo(before);
  }

  @Test
  void firstFormatIsStillReadAndWritten() throws IOException {
    Model model = new Tanks().newModel();
    Checkpoint.read(Checkout.path(FIXTURE)).restore(model);
    assertThat(model.step()).isEqualTo(10);
    assertThat(model.variable("store").values()).isEqualTo(underWay().variable("store").values());
    assertThat(bytes(model)).isEqualTo(Files.readAllBytes(Checkout.path(FIXTURE)));
  }

  @Test
  void saysWhatIsWrongWithAFile() throws IOException {
    Path file = folder.resolve("run.state");
    assertThatThrownBy(() -> Checkpoint.read(file)).hasMessageContaining("does not exist");
    assertThatThrownBy(() -> Checkpoint.read(folder)).hasMessageContaining("a folder");
    Files.writeString(file, "date,discharge\n2020-01-01,1.5\n");
    assertThatThrownBy(() -> Checkpoint.read(file)).hasMessageContaining("not a Thalweg check");
    byte[] newer = bytes(underWay());
    newer[8] = 3;
    Files.write(file, newer);
    assertThatThrownBy(() -> Checkpoint.read(file)).hasMessageContaining("has format 3");
  }

  @Test
  void everyTruncationAndEveryFlippedBitIsRefused() {
    byte[] whole = bytes(underWay());
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> Checkpoint.fromBytes(cut)).isInstanceOf(InputException.class);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        byte[] flipped = whole.clone();
        flipped[at] ^= (byte) (1 << bit);
        assertThatThrownBy(() -> Checkpoint.fromBytes(flipped)).isInstanceOf(InputException.class);
      }
    }
  }

  @Test
  void noiseUnderAValidChecksumIsRestoredOrRefusedCleanly() {
    Random random = new Random(1);
    byte[] whole = bytes(underWay());
    byte[] fresh = bytes(new Tanks().newModel());
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] noisy = whole.clone();
      noisy[random.nextInt(noisy.length)] = (byte) random.nextInt();
      CRC32 crc = new CRC32();
      crc.update(noisy, 0, noisy.length - 4);
      ByteBuffer.wrap(noisy)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(noisy.length - 4, (int) crc.getValue());
      Model model = new Tanks().newModel();
      try {
        Checkpoint.fromBytes(noisy).restore(model);
      } catch (InputException expected) {
        refused++;
        assertThat(bytes(model)).isEqualTo(fresh);
      }
    }
    assertThat(refused).isBetween(1000, 4000);
  }
}
