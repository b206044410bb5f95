package org.thalweg.flex.foreign;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.SimulationException;

/**
 * A component's own config. A parameter that stands in it as {@code {{name}}} is written there, and
 * the others are set after {@code initialize}.
 */
final class ConfigTemplate {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{ *([^{}\\s]+) *}}");

  private final Path file;
  private final List<String> parameters;
  private final String text;
  private final List<String> written;

  ConfigTemplate(YamlNode entry, List<String> parameters) {
    this.file = entry.path();
    this.parameters = parameters;
    try {
      // Each byte stays as it is, whatever the file's encoding.
      this.text =
          Files.isDirectory(file) ? "" : Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
    this.written = PLACEHOLDER.matcher(text).results().map(found -> found.group(1)).toList();
    for (String name : written) {
      if (!parameters.contains(name)) {
        throw entry.error(
            "it has {{" + name + "}}, which is no parameter", "add that to 'parameters'");
      }
    }
  }

  /** Starts a run with these values of the parameters. */
  void start(Guest guest, double[] values) {
    if (written.isEmpty()) {
      guest.initialize(file);
    } else {
      startFromCopy(guest, values);
    }
    for (int i = 0; i < values.length; i++) {
      if (!written.contains(parameters.get(i))) {
        set(guest, i, values[i]);
      }
    }
  }

  /** Changes a parameter of a run that is under way. */
  void set(Guest guest, int position, double value) {
    String name = parameters.get(position);
    if (written.contains(name)) {
      throw new SimulationException(
          "'" + name + "' is in the component's config, and cannot change in a run");
    }
    guest.set(name, value);
  }

  private void startFromCopy(Guest guest, double[] values) {
    Matcher placeholders = PLACEHOLDER.matcher(text);
    String filled =
        placeholders.replaceAll(found -> digits(values[parameters.indexOf(found.group(1))]));
    try {
      Path copy = Files.createTempFile("thalweg-", "-" + file.getFileName());
      try {
        guest.initialize(Files.writeString(copy, filled, StandardCharsets.ISO_8859_1));
      } finally {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw new InputException(
          file,
          "",
          "no copy of it can be written (" + e + ")",
          "free the folder for temporary files");
    }
  }

  /** Without an exponent, and a whole number without a point, so that any reader takes it. */
  private static String digits(double value) {
    return new BigDecimal(ShortestDecimal.of(value)).stripTrailingZeros().toPlainString();
  }
}
