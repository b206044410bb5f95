package org.thalweg.io.csv;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.io.units.Units;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;

/** A column of an undated table, whose header may state other units than those that are wanted. */
public record StatedColumn(String header, Conversion conversion) {

  /** Finds a column by its name, with or without units, and tells of any conversion. */
  public static Optional<StatedColumn> find(
      CsvTable table, String name, String units, Notices notices) {
    Stream<String> named = table.has(name) ? Stream.of(table.header(name)) : Stream.empty();
    return Stream.concat(
            named, table.headers().stream().filter(header -> nameOf(header).equalsIgnoreCase(name)))
        .findFirst()
        .map(header -> new StatedColumn(header, conversion(table, header, units, notices)));
  }

  /** Returns a header without its units. */
  public static String nameOf(String header) {
    return UnitLabel.bare(header);
  }

  private static Conversion conversion(
      CsvTable table, String header, String units, Notices notices) {
    String stated = UnitLabel.in(header).orElse(units);
    Units wanted = Units.parse(units);
    Conversion conversion =
        Units.tryParse(stated)
            .filter(own -> own.measures(wanted))
            .orElseThrow(
                () ->
                    new InputException(
                        table.file(),
                        "column '" + header + "'",
                        "'%s' cannot be converted to %s".formatted(stated, units),
                        "correct the units, or give the values in " + units + " and state none"))
            .to(wanted);
    if (!conversion.isIdentity()) {
      notices.note(
          "%s, column '%s': converted from %s to %s"
              .formatted(table.file().getFileName(), header, stated, units));
    }
    return conversion;
  }

  /** Returns the column's values in the wanted units. */
  public double[] converted(double[] values) {
    return Arrays.stream(values).map(conversion::apply).toArray();
  }
}
