package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.thalweg.gridded.formula.Upscaling;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * A cell parameter that a formula gives on level 0 and an operator upscales: a function from the
 * global parameters to a value for each level-1 cell.
 *
 * @param patches level 0, a band at a time
 */
record Regionalised(
    Field field, Upscaling operator, Range range, Level level, List<Supplier<Patch>> patches)
    implements UnaryOperator<double[]> {
  private static final int CELLS_PER_BAND = 1 << 16;

  /** Up to this many cells stay unpacked, which spares a calibration the unpacking. */
  private static final int MOST_UNPACKED = 1 << 22;

  record Patch(Level.Band band, Field.Places places) {}

  /**
   * Returns the entries of {@code cell.parameters} by the position of the parameters they address.
   * A longer key, which reaches fewer, wins.
   */
  static Map<Integer, YamlNode> entries(YamlNode block, List<Parameter> declared) {
    Map<Integer, YamlNode> entries = new TreeMap<>();
    Map<String, YamlNode> given = block.isPresent() ? block.map() : Map.of();
    for (String key :
        given.keySet().stream().sorted(Comparator.comparing(String::length)).toList()) {
      int[] meant = Parameter.matching(declared, key);
      if (meant.length == 0) {
        List<String> names = declared.stream().map(Parameter::name).distinct().toList();
        throw given.get(key).error("the cell has no such parameter", Spelling.advice(key, names));
      }
      Arrays.stream(meant).forEach(position -> entries.put(position, given.get(key)));
    }
    return entries;
  }

  /** Reads a formula, or a block with {@code formula} or {@code map}, and {@code upscale}. */
  static Regionalised read(YamlNode entry, Parameter parameter, Draft draft) {
    Ground ground = draft.ground();
    YamlNode text = entry;
    Upscaling operator = Upscaling.ARITHMETIC;
    if (entry.isMap()) {
      YamlNode map = entry.get("map");
      text = map.isPresent() ? map : entry.get("formula");
      entry.allowOnly(map.isPresent() ? "map" : "formula", "upscale");
      map.optional().ifPresent(name -> name.oneOf(ground.names()));
      operator = entry.get("upscale").optional().map(Regionalised::operator).orElse(operator);
    }
    Field field = new Field(text, ground.names(), ground::map, draft.parameters());
    field.identify(draft.identity().add(parameter.name()).add(operator.key()));
    return new Regionalised(
        field, operator, parameter.range(), draft.cells(), patches(field, draft.cells()));
  }

  private static Upscaling operator(YamlNode name) {
    List<String> keys = Arrays.stream(Upscaling.values()).map(Upscaling::key).toList();
    return Upscaling.valueOf(name.oneOf(keys).toUpperCase(Locale.ROOT));
  }

  private static List<Supplier<Patch>> patches(Field field, Level level) {
    List<Supplier<Patch>> patches = new ArrayList<>();
    for (Supplier<Level.Band> next : level.bands(CELLS_PER_BAND)) {
      Supplier<Patch> fresh =
          () -> {
            Level.Band band = next.get();
            return new Patch(band, field.at(band.members().length, band::values));
          };
      Patch kept = level.fine().size() <= MOST_UNPACKED ? fresh.get() : null;
      patches.add(kept == null ? fresh : () -> kept);
    }
    return patches;
  }

  /** Throws {@link Field.OutOfRange} if a value cannot be upscaled, or the cell cannot take it. */
  @Override
  public double[] apply(double[] parameters) {
    double[] coarse = new double[level.size()];
    for (Supplier<Patch> next : patches) {
      Patch patch = next.get();
      double[] fine = field.values(parameters, patch.places);
      field.check(
          fine,
          operator.domain(),
          at ->
              level.fine().describe(patch.band.members()[at])
                  + " of the DEM, before "
                  + operator.key()
                  + " upscaling");
      System.arraycopy(
          operator.apply(fine, patch.band.start()),
          0,
          coarse,
          patch.band.first(),
          patch.band.size());
    }
    field.check(coarse, range, cell -> level.raster().describe(cell) + " of level 1");
    return coarse;
  }
}
