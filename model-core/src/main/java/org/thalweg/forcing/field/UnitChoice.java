package org.thalweg.forcing.field;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.thalweg.forcing.Climate;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Weather;

/**
 * Decides how each file's values become the model's units. mHM ignores the {@code units} attribute,
 * so in a file made for it a label that is unknown, or that the values belie, is set aside.
 */
final class UnitChoice {
  private static final int SAMPLED_RECORDS = 199;

  private final FieldRequest request;
  private final Stack stack;
  private final FieldReader stored;
  private final Log log;
  private final int seconds;

  UnitChoice(FieldRequest request, Stack stack, FieldReader stored, Log log) {
    this.request = request;
    this.stack = stack;
    this.stored = stored;
    this.log = log;
    this.seconds = stack.seconds();
  }

  /** Returns a conversion for each label of the files that the period reaches. */
  Map<Optional<String>, Conversion> conversions() {
    Map<Optional<String>, Conversion> byLabel = new HashMap<>();
    for (int record = 0; record < stack.size(); record++) {
      Optional<String> label = stack.units(record);
      if (!byLabel.containsKey(label)) {
        byLabel.put(label, choose(request.units().or(() -> label), record));
      }
    }
    return byLabel;
  }

  private Conversion choose(Optional<String> label, int firstRecord) {
    if (label.isEmpty()) {
      log.note("it has no units, and is taken as " + target());
      return Conversion.IDENTITY;
    }
    if (isTarget(label.get())) {
      return Conversion.IDENTITY;
    }
    boolean doubted = !request.placement().byArea() && request.units().isEmpty();
    Conversion conversion;
    try {
      conversion = convert(Units.parse(label.get()));
    } catch (IllegalArgumentException e) {
      if (!doubted) {
        throw new InputException(
            stack.path(firstRecord),
            "variable '" + request.variable() + "'",
            e.getMessage(),
            "correct the attribute, or give the units in the configuration");
      }
      log.warn(e.getMessage() + ", so the values are taken as " + target() + ", as mHM does");
      return Conversion.IDENTITY;
    }
    if (conversion.isIdentity()) {
      return conversion;
    }
    if (doubted && isBelied(conversion, firstRecord)) {
      log.warn(
          "its values are not believable in '"
              + label.get()
              + "', so they are taken as "
              + target()
              + ", as mHM does; correct the attribute");
      return Conversion.IDENTITY;
    }
    log.note("converted from '" + label.get() + "' to " + target());
    return conversion;
  }

  /** Recognises mHM's own labels without loading the parser. */
  private boolean isTarget(String label) {
    String rate = seconds == Clock.SECONDS_PER_DAY ? "mm d-1" : seconds == 3600 ? "mm h-1" : "mm";
    return label.equals(request.kind().units()) || (request.kind().isDepth() && label.equals(rate));
  }

  private Conversion convert(Units from) {
    Units to = Units.parse(request.kind().units());
    boolean addsUp = request.kind().isDepth() || request.kind() == Weather.NET_RADIATION;
    return addsUp ? from.to(to, seconds) : from.to(to);
  }

  private String target() {
    return request.kind().units()
        + (request.kind().isDepth() ? " per " + Words.duration(seconds) : "");
  }

  /** Tells whether the mean over up to a year is usual as it stands, but not once converted. */
  private boolean isBelied(Conversion conversion, int firstRecord) {
    int span = Math.min(stack.size() - firstRecord, 366 * (Clock.SECONDS_PER_DAY / seconds));
    int samples = Math.min(span, SAMPLED_RECORDS);
    double[] cells = new double[request.grid().size()];
    double sum = 0;
    long count = 0;
    for (int sample = 0; sample < samples; sample++) {
      int record = firstRecord + (int) ((long) sample * span / samples);
      if (!stack.units(record).equals(stack.units(firstRecord))) {
        continue;
      }
      stored.read(record, cells);
      for (double value : cells) {
        if (!Double.isNaN(value)) {
          sum += value;
          count++;
        }
      }
    }
    double mean = sum / (double) count;
    return Climate.isUsual(request.kind(), mean, seconds)
        && !Climate.isUsual(request.kind(), conversion.apply(mean), seconds);
  }
}
