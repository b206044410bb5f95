package org.thalweg.io.asciigrid;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.thalweg.io.FileFormat;
import org.thalweg.io.Frame;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;

/**
 * An ESRI ASCII grid: a header, then rows from north to south.
 *
 * @param values one for each position of the extent, NaN where the file has its no-data value
 */
public record AsciiGrid(Extent extent, double[] values) {

  private static final int REQUIRED_HEADER_LINES = 5;
  private static final int NO_DATA = -9999;

  /** Reads a grid, whose coordinates are degrees if it is geographic. */
  public static AsciiGrid read(Path file, boolean geographic) {
    try (Rows rows = new Rows(file, geographic)) {
      Extent extent = rows.extent();
      double[] values = new double[extent.positions()];
      for (int row = 0; row < extent.rows(); row++) {
        rows.next(values, row * extent.columns());
      }
      return new AsciiGrid(extent, values);
    }
  }

  /** Returns the text of a file that gives back the same bits, or a gap for what is not finite. */
  public String text() {
    StringBuilder text = new StringBuilder("ncols " + extent.columns());
    text.append("\nnrows " + extent.rows());
    text.append("\nxllcorner " + ShortestDecimal.of(extent.west()));
    text.append("\nyllcorner " + ShortestDecimal.of(extent.south()));
    text.append("\ncellsize " + ShortestDecimal.of(extent.cellSize()));
    text.append("\nNODATA_value " + NO_DATA + "\n");
    for (int i = 0; i < values.length; i++) {
      ShortestDecimal.append(text, Double.isFinite(values[i]) ? values[i] : NO_DATA);
      text.append((i + 1) % extent.columns() == 0 ? '\n' : ' ');
    }
    return text.toString();
  }

  /** Reads a file that holds a header alone. */
  public static Extent readHeader(Path file, boolean geographic) {
    try (NumberScanner scanner = new NumberScanner(file)) {
      return square(file, header(scanner), geographic);
    }
  }

  private static Extent square(Path file, Frame frame, boolean geographic) {
    if (!frame.isSquare()) {
      throw new InputException(
          file,
          "the header",
          "its cells are " + frame.width() + " by " + frame.height() + ", which is not square",
          "resample it: gdalwarp -tr SIZE SIZE");
    }
    return frame.extent(geographic);
  }

  /** A grid that is read one row at a time, so that its size does not matter. */
  public static final class Rows implements AutoCloseable {
    private final NumberScanner scanner;
    private final Path file;
    private final Frame frame;
    private final boolean geographic;
    private final double noData;
    private int row;

    /** Opens a grid and reads its header. */
    public Rows(Path file, boolean geographic) {
      this.geographic = geographic;
      this.file = file;
      scanner = new NumberScanner(file);
      try {
        frame = header(scanner);
        noData = scanner.atLabel() ? scanner.labelled("the no-data value").value() : NO_DATA;
        // Each value takes a digit and a separator.
        if ((long) frame.columns() * frame.rows() > scanner.bytesLeft() / 2 + 1) {
          throw scanner.error(
              "the file is too short for " + size(), "correct the header, or copy the file again");
        }
      } catch (RuntimeException e) {
        scanner.close();
        FileFormat format = FileFormat.of(file);
        boolean text = format == FileFormat.ASCII_GRID || format == FileFormat.TEXT;
        throw text
            ? e
            : format.refusal(
                file, "an ESRI ASCII grid", "give one; gdal_translate -of AAIGrid converts maps");
      }
    }

    public Frame frame() {
      return frame;
    }

    /** Returns the cells, and refuses them if they are not square. */
    public Extent extent() {
      return square(file, frame, geographic);
    }

    /** Reads the next row into an array, from an offset on. */
    public void next(double[] into, int offset) {
      row++;
      if (scanner.numbers(into, offset, frame.columns(), noData) < frame.columns()) {
        throw scanner.error(
            "the values end in row " + row + ", but the header promises " + size(),
            "correct the header, or copy the file again");
      }
      if (row == frame.rows() && scanner.hasMore()) {
        throw scanner.error(
            "there are more values than " + size() + " hold",
            "correct the header, and write decimals with a point");
      }
    }

    private String size() {
      return frame.columns() + " columns and " + frame.rows() + " rows";
    }

    @Override
    public void close() {
      scanner.close();
    }
  }

  /** Takes the lines by their labels where those are the usual ones, and otherwise by position. */
  private static Frame header(NumberScanner scanner) {
    List<String> labels = List.of("ncols", "nrows", "xll", "yll", "cellsize");
    double[] numbers = new double[REQUIRED_HEADER_LINES];
    boolean[] centred = new boolean[REQUIRED_HEADER_LINES];
    Arrays.fill(numbers, Double.NaN);
    double height = Double.NaN;
    for (int line = 0; line < REQUIRED_HEADER_LINES; line++) {
      NumberScanner.Labelled entry = scanner.labelled("'" + labels.get(line) + "'");
      int slot = line;
      for (int known = 0; known < labels.size(); known++) {
        slot = entry.label().startsWith(labels.get(known)) ? known : slot;
      }
      numbers[slot] = entry.value();
      centred[slot] = entry.label().contains("cent");
      if (entry.label().equals("dx")) {
        height = scanner.labelled("'dy'").value();
      }
    }
    double columns = numbers[0];
    double rows = numbers[1];
    double size = numbers[4];
    height = Double.isNaN(height) ? size : height;
    if (!(columns >= 1 && rows >= 1 && columns % 1 == 0 && rows % 1 == 0 && size > 0 && height > 0)
        || !Double.isFinite(numbers[2] + numbers[3] + size)) {
      throw scanner.error(
          "the header does not describe a grid",
          "give ncols, nrows, xllcorner, yllcorner and cellsize, with positive counts and size");
    }
    if (columns * rows > Frame.MOST_CELLS) {
      throw scanner.error(
          "the header's "
              + (long) columns
              + " x "
              + (long) rows
              + " cells pass the limit of "
              + Frame.MOST_CELLS,
          "correct the header, or clip the map to the basin");
    }
    double west = numbers[2] - (centred[2] ? size / 2 : 0);
    double south = numbers[3] - (centred[3] ? height / 2 : 0);
    return new Frame((int) columns, (int) rows, west, south, size, height);
  }
}
