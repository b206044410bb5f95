package org.thalweg.study;

import java.nio.file.Path;
import java.util.Collection;
import java.util.OptionalDouble;
import org.thalweg.calibration.findings.Findings;

/** Hears how a run or a calibration is going, on the thread that started it. */
public interface Monitor {
  Monitor SILENT = new Monitor() {};

  /** Takes the count of a search's evaluations, and its best score if there is one yet. */
  default void searching(int done, int budget, OptionalDouble score) {}

  /** Takes what a search found, and the files that will hold the best parameters. */
  default void searched(Findings findings, Collection<Path> parameterFiles) {}

  /** Takes the fraction of a domain's steps that are done, beginning with 0. */
  default void running(double fraction) {}
}
