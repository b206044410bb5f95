package org.thalweg.forcing;

import java.nio.file.Path;
import java.util.List;
import org.thalweg.model.Notices;

/** Writes notices about one variable, so that what holds for all its files is said once. */
public final class Log {
  private final Notices notices;
  private final String subject;

  public Log(Notices notices, List<Path> files, String variable) {
    this.notices = notices;
    String others = files.size() > 1 ? " to " + files.get(files.size() - 1).getFileName() : "";
    this.subject = files.get(0) + others + ", variable '" + variable + "': ";
  }

  public void note(String text) {
    notices.note(subject + text + ".");
  }

  public void warn(String text) {
    notices.warn(subject + text + ".");
  }
}
