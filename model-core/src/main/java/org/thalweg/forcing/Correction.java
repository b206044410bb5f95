package org.thalweg.forcing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;

/**
 * What a model does to one kind of weather on its way in. Its numbers are parameters:
 *
 * <pre>
 *   value * factor * exp(gradient * rise) + offset - lapse * rise
 * </pre>
 *
 * where the rise [km] is the height of a cell or node above the one that the weather stands for.
 */
public final class Correction {
  /** The keys of an entry that make a correction. */
  public static final List<String> KEYS =
      List.of("factor", "offset", "lapse", "gradient", "elevation");

  /** The elevations on Earth [m]. */
  public static final Range ELEVATIONS = new Range(-500, 9000);

  /** Leaves the weather as it is. */
  public static final Correction NONE = new Correction(List.of(), new int[0], new double[0]);

  private enum Term {
    FACTOR("1", "multiplies the ", new Range(0, 100)),
    OFFSET("K", "is added to the ", Range.FINITE),
    LAPSE("K km-1", "the fall with height of the ", new Range(-30, 30)),
    GRADIENT("km-1", "the relative rise with height of the ", new Range(-5, 5));

    private final String units;
    private final String role;

    @SuppressWarnings("ImmutableEnumChecker") // Range is a record of numbers.
    private final Range range;

    Term(String units, String role, Range range) {
      this.units = units;
      this.role = role;
      this.range = range;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Given(Term term, Parameter parameter) {}

  private final List<Given> given;

  /** The position of each given term in a parameter vector. */
  private final int[] positions;

  /** For each cell or node [km]; empty if no term depends on it. */
  private final double[] rises;

  private Correction(List<Given> given, int[] positions, double[] rises) {
    this.given = given;
    this.positions = positions;
    this.rises = rises;
  }

  /**
   * Reads the corrections of an entry. They have yet to be {@link #placed} and {@link #declared}.
   */
  public static Correction read(Source source, Measure measure, Notices notices) {
    List<Given> given = new ArrayList<>();
    for (Term term : Term.values()) {
      source.own(term.key()).ifPresent(node -> given.add(read(term, node, measure, notices)));
    }
    Correction correction = new Correction(given, new int[0], new double[0]);
    if (source.own("elevation").isPresent() && !correction.needsElevations()) {
      throw source
          .own("elevation")
          .get()
          .error("only 'lapse' and 'gradient' depend on it", "add one of them, or remove this");
    }
    return given.isEmpty() ? NONE : correction;
  }

  private static Given read(Term term, YamlNode node, Measure measure, Notices notices) {
    boolean adds = term == Term.OFFSET || term == Term.LAPSE;
    if (measure.weather().isPresent() && adds != measure.isTemperature()) {
      throw node.error(
          "this does not apply to " + measure.description(),
          adds
              ? "use 'factor', or 'gradient' with height"
              : "use 'offset', or 'lapse' with height");
    }
    double value = node.number(term.range);
    if (term == Term.LAPSE && measure.isTemperature() && value < 0) {
      notices.warn(
          "%s, %s: a negative lapse rate makes the air warmer with height; the usual one is 6.5 K per km"
              .formatted(node.file().getFileName(), node.place()));
    }
    return new Given(
        term,
        new Parameter(
            measure.key() + "_" + term.key(),
            adds && !measure.isTemperature() ? "1" : term.units,
            term.role + measure.description(),
            value,
            term.range,
            false));
  }

  public boolean isNone() {
    return given.isEmpty();
  }

  public boolean needsElevations() {
    return given.stream().anyMatch(own -> own.term == Term.LAPSE || own.term == Term.GRADIENT);
  }

  /** Returns this for sites that lie so far above the weather's own elevation [m]. */
  public Correction placed(double[] heights) {
    return new Correction(given, positions, Arrays.stream(heights).map(h -> h / 1000).toArray());
  }

  /** Returns this with its parameters entered in a model's table, which gives their positions. */
  public Correction declared(ToIntFunction<Parameter> table) {
    return new Correction(
        given, given.stream().map(Given::parameter).mapToInt(table).toArray(), rises);
  }

  /** Returns what a site's values are multiplied by, under a model's parameters. */
  public double scale(double[] parameters, int site) {
    return value(Term.FACTOR, parameters, 1) * growth(parameters, site);
  }

  /** Returns what is then added to them. */
  public double shift(double[] parameters, int site) {
    double lapse = value(Term.LAPSE, parameters, 0);
    return value(Term.OFFSET, parameters, 0) - (lapse == 0 ? 0 : lapse * rises[site]);
  }

  /** Adds to a gradient what the cotangents of a site's scale and shift give the parameters. */
  public void pullBack(
      double[] parameters, int site, double byScale, double byShift, double[] gradient) {
    for (int i = 0; i < positions.length; i++) {
      gradient[positions[i]] +=
          switch (given.get(i).term) {
            case FACTOR -> byScale * growth(parameters, site);
            case GRADIENT -> byScale * scale(parameters, site) * rises[site];
            case OFFSET -> byShift;
            case LAPSE -> -byShift * rises[site];
          };
    }
  }

  private double growth(double[] parameters, int site) {
    double gradient = value(Term.GRADIENT, parameters, 0);
    return gradient == 0 ? 1 : StrictMath.exp(gradient * rises[site]);
  }

  /** Tells whether any of some positions in a parameter vector is among its terms. */
  public boolean dependsOn(BitSet wanted) {
    return Arrays.stream(positions).anyMatch(wanted::get);
  }

  private double value(Term term, double[] parameters, double absent) {
    for (int i = 0; i < positions.length; i++) {
      if (given.get(i).term == term) {
        return parameters[positions[i]];
      }
    }
    return absent;
  }

  /** Returns a value moved up by a height [m], with the rates that the entry itself gives. */
  public double lifted(double value, double height) {
    double lifted = value;
    for (Given own : given) {
      if (own.term == Term.GRADIENT) {
        lifted *= StrictMath.exp(own.parameter.value() * height / 1000);
      } else if (own.term == Term.LAPSE) {
        lifted -= own.parameter.value() * height / 1000;
      }
    }
    return lifted;
  }
}
