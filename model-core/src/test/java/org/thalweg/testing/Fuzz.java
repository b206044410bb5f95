package org.thalweg.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.thalweg.model.InputException;

/** A short, seeded fuzz run for a parser of text. */
public final class Fuzz {
  private static final int ROUNDS = 3000;
  private static final List<String> SPLINTERS =
      List.of(
          " ",
          "\n",
          ",",
          "'",
          "\"",
          "/",
          "!",
          "&",
          "=",
          "(",
          ")",
          ":",
          "*",
          "-",
          ".",
          "e",
          "0",
          "[",
          "{",
          "%",
          "\0",
          "NaN",
          "1e999",
          "99999999999999999999",
          "2147483647",
          "\u00e9");

  private Fuzz() {}

  /**
   * Damages a valid sample in many ways. The parser must accept some, refuse some, and refuse only
   * with an {@link InputException}.
   */
  public static void text(String sample, Consumer<String> parser) {
    SplittableRandom random = new SplittableRandom(sample.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
        int at = random.nextInt(text.length());
        int cut = random.nextInt(20) == 0 ? text.length() : at + random.nextInt(4);
        text.replace(
            at, cut, random.nextBoolean() ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
      try {
        parser.accept(text.toString());
      } catch (InputException e) {
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("the parser crashed on:\n" + text, e);
      }
    }
    assertThat(refused).isStrictlyBetween(0, ROUNDS);
  }

  /** Does the same for a parser of files. */
  public static void file(Path scratch, String sample, Consumer<Path> parser) {
    text(
        sample,
        text -> {
          try {
            parser.accept(Files.writeString(scratch, text));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
