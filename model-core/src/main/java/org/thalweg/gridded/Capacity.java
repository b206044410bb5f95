package org.thalweg.gridded;

import java.nio.file.Path;
import java.util.Locale;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/**
 * An estimate of the memory that a large domain takes, made before the work on it starts.
 *
 * @param least with maps of few digits and classes [bytes]
 * @param most with maps that have all digits of a double [bytes]
 */
public record Capacity(double least, double most) {
  /** Less than this is not worth a word [bytes]. */
  private static final double NOTABLE = 200e6;

  /** Java's own needs, and the buffers of a run [bytes]. */
  private static final double BASE = 100e6;

  /** Returns the needs of so many cells, from those of one. */
  public static Capacity of(double cells, double least, double most) {
    return new Capacity(cells * least, cells * most);
  }

  public Capacity plus(Capacity other) {
    return new Capacity(least + other.least, most + other.most);
  }

  /**
   * Tells the user of a large estimate, and refuses what cannot fit.
   *
   * @param work what takes the memory, to start a sentence
   * @param remedy how else than with more memory it could be done
   */
  public void announce(Path file, String work, String remedy, Notices notices) {
    if (most < NOTABLE) {
      return;
    }
    String need =
        work
            + " takes "
            + gigabytes(least + BASE)
            + " to "
            + gigabytes(most + BASE)
            + " GB of memory";
    long limit = Runtime.getRuntime().maxMemory();
    if (least > limit) {
      throw new InputException(
          file,
          "",
          Character.toLowerCase(need.charAt(0))
              + need.substring(1)
              + ", but Java may use "
              + gigabytes((double) limit)
              + " GB",
          "allow it more, as with THALWEG_JAVA_OPTS=-Xmx"
              + (long) Math.ceil((most + BASE) / 1e9)
              + "g, or "
              + remedy);
    }
    notices.note(need + ".");
  }

  private static String gigabytes(double bytes) {
    return String.format(Locale.ROOT, "%.1f", bytes / 1e9);
  }
}
