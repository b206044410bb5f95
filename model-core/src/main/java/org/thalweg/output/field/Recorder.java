package org.thalweg.output.field;

import java.io.Closeable;
import java.io.IOException;

/** Writes a file while a model runs, stopping it at the steps that it needs to see. */
public interface Recorder extends Closeable {

  /** Returns the step to which the model must be advanced before {@link #record()} is called. */
  int nextStop();

  void record() throws IOException;
}
