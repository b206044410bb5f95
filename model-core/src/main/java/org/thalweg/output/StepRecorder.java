package org.thalweg.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.Model;
import org.thalweg.model.StepFile;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;
import org.thalweg.output.field.Recorder;

/** Writes a variable to a table after every step. A line has the date at which its step starts. */
final class StepRecorder implements Recorder {
  private final Variable variable;
  private final Timeline dates;
  private final CsvWriter csv;

  /** The step that is written next. */
  private int step;

  StepRecorder(Model model, StepFile file, Path path) throws IOException {
    this.variable = model.variable(file.variable());
    this.dates = Timeline.of(model.setup().clock());
    this.step = Math.max(model.step(), file.firstStep());
    this.csv = new CsvWriter(Files.newOutputStream(path));
    csv.text("date").texts(file.columns()).endRow();
  }

  @Override
  public int nextStop() {
    return step + 1;
  }

  @Override
  public void record() throws IOException {
    csv.plain(dates.label(step++));
    for (double value : variable.values()) {
      csv.number(value);
    }
    csv.endRow();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
