package org.thalweg.model;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.Internal;

/** Finds the name that a user probably meant. */
@Internal
public final class Spelling {
  private static final int MOST_LISTED = 40;

  private Spelling() {}

  /** Returns the known name nearest to a typed one, if any is near. Letter case does not count. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.max(2, wanted.length() / 3) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - wanted.length()) < least) {
        int distance = editDistance(wanted, name.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns a remedy for an unknown name: the nearest known one, or else the choices. */
  public static String advice(String typed, Collection<String> known) {
    Optional<String> nearest = nearest(typed, known);
    if (nearest.isPresent()) {
      return "did you mean '" + nearest.get() + "'?";
    }
    return choices(known);
  }

  /** Returns the remedy of choosing among the known names. */
  public static String choices(Collection<String> known) {
    if (known.isEmpty()) {
      return "remove it";
    }
    String listed = String.join(", ", known.stream().limit(MOST_LISTED).toList());
    return "use one of: " + listed + (known.size() > MOST_LISTED ? ", ..." : "");
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
