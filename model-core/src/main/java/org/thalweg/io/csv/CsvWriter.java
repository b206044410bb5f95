package org.thalweg.io.csv;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes comma-separated rows in UTF-8, with the same bytes on every JDK and in every locale. */
public final class CsvWriter implements Closeable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();
  private boolean inRow;

  /** Makes a writer that buffers for itself, and closes the stream when it is closed. */
  public CsvWriter(OutputStream out) {
    this.out = out;
  }

  /** Adds a label. One that a spreadsheet would run as a formula gets a leading apostrophe. */
  public CsvWriter text(String label) {
    boolean formula = !label.isBlank() && "=+-@".indexOf(label.strip().charAt(0)) >= 0;
    String safe = formula ? "'" + label : label;
    boolean quoted = safe.chars().anyMatch(c -> c < ' ' || ",;\"".indexOf(c) >= 0);
    return plain(quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
  }

  /** Adds a {@link #text} for each label. */
  public CsvWriter texts(List<String> labels) {
    labels.forEach(this::text);
    return this;
  }

  /** Adds text of our own that needs no quoting, such as a date. */
  public CsvWriter plain(String text) {
    nextCell().append(text);
    return this;
  }

  /** Adds the shortest text that reads back as this value, or an empty cell for NaN. */
  public CsvWriter number(double value) {
    StringBuilder cell = nextCell();
    if (!Double.isNaN(value)) {
      ShortestDecimal.append(cell, value);
    }
    return this;
  }

  private StringBuilder nextCell() {
    if (inRow) {
      pending.append(',');
    }
    inRow = true;
    return pending;
  }

  public void endRow() throws IOException {
    pending.append('\n');
    inRow = false;
    if (pending.length() >= BUFFER_SIZE) {
      drain();
    }
  }

  private void drain() throws IOException {
    out.write(pending.toString().getBytes(StandardCharsets.UTF_8));
    pending.setLength(0);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }
}
