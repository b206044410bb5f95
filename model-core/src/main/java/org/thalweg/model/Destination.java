package org.thalweg.model;

import java.io.IOException;
import java.nio.file.Path;
import org.thalweg.Internal;

/** Where a run's files go. They replace earlier ones only when the whole run has succeeded. */
@Internal
public interface Destination {

  /**
   * Returns a temporary path at which to write a file.
   *
   * @param configured where the config wants the file; only its name counts if the user chose a
   *     folder for all results
   */
  Path stage(Path configured) throws IOException;
}
