package org.thalweg.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.thalweg.model.Spelling;

/** How observations correct an ensemble. */
public enum Assimilation {
  /** An ensemble Kalman filter on the stores and on the water in lags and rivers. */
  ENKF,
  /** A particle filter: members that fit are copied in place of those that do not. */
  PARTICLE,
  /** The last error, fading as an autoregressive process, is added to the output. */
  AR,
  /** The members run free. */
  NONE;

  /** Returns the method of that name, or throws {@link IllegalArgumentException}. */
  public static Assimilation named(String word) {
    List<String> words = Arrays.stream(values()).map(Assimilation::word).toList();
    int position = words.indexOf(word.toLowerCase(Locale.ROOT));
    if (position < 0) {
      throw new IllegalArgumentException(
          "there is no method '" + word + "'; " + Spelling.advice(word, words));
    }
    return values()[position];
  }

  /** Returns its name in a config. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
