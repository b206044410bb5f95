package org.thalweg.output;

import java.io.IOException;
import java.util.Set;
import org.thalweg.model.Model;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.output.field.Recorder;

/**
 * Writes {@code results.csv} while a model runs, a window of rows at a time, so that memory does
 * not follow the number of series times the period.
 */
final class TableRecorder implements Recorder {
  /** The values in a window: few enough to stay in the processor's cache. */
  private static final int VALUES = 1 << 18;

  private static final int FEWEST_ROWS = 64;

  private final Model model;
  private final ResultTable.Writer table;
  private final int warmUpSteps;
  private final int rows;
  private final Results window;
  private final Results held;

  /** Makes a recorder that also keeps some columns whole, and any that is observed. */
  TableRecorder(Model model, ResultTable.Writer table, Set<Integer> wanted) {
    ResultLayout layout = model.setup().results();
    this.model = model;
    this.table = table;
    this.warmUpSteps = model.setup().clock().steps() - layout.rows().size();
    this.rows = Math.max(FEWEST_ROWS, VALUES / layout.columns().size());
    this.window = Results.window(layout, Math.min(rows, layout.rows().size()));
    this.held =
        Results.ofColumns(
            layout,
            column ->
                wanted.contains(column) || layout.columns().get(column).observed().isPresent());
    window.slideTo(Math.max(0, model.step() - warmUpSteps));
  }

  /** Returns the results for the model to fill. */
  Results window() {
    return window;
  }

  /** Returns the columns that were kept whole. */
  Results held() {
    return held;
  }

  @Override
  public int nextStop() {
    return (int)
        Math.min(model.setup().clock().steps(), (long) warmUpSteps + window.firstRow() + rows);
  }

  @Override
  public void record() throws IOException {
    int end = model.step() - warmUpSteps;
    table.writeUntil(end, window);
    for (int column = 0; column < held.layout().columns().size(); column++) {
      if (held.series(column).length > 0) {
        System.arraycopy(
            window.series(column),
            0,
            held.series(column),
            window.firstRow(),
            end - window.firstRow());
      }
    }
    window.slideTo(end);
  }

  @Override
  public void close() {}
}
