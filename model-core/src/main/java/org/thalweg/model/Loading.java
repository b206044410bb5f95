package org.thalweg.model;

import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.thalweg.Internal;

/**
 * What may be used while a set-up is loaded. None of it changes the set-up.
 *
 * @param threads the most threads that may work at once, the caller's included
 * @param progress given the name of a long stage as it starts, returns what takes the fraction of
 *     it that is done. The last is 1, unless the stage fails
 */
@Internal
public record Loading(int threads, Notices notices, Function<String, DoubleConsumer> progress) {

  /** Loads without starting a thread or showing progress. */
  public static Loading serial(Notices notices) {
    return new Loading(1, notices, stage -> fraction -> {});
  }
}
