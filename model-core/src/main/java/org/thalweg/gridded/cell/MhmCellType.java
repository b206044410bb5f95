package org.thalweg.gridded.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.Machine;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.CellType;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Weather;

/**
 * mHM's cell with a choice of its options.
 *
 * <p>Its parameters are the {@link CellField}s, each with a row for every scene, horizon and slice
 * of leaf area that it varies with. Its inputs are precipitation, temperature, PET and then the PET
 * method's drivers. With a PET formula, the third input is instead the step's share of the day's
 * PET.
 */
public final class MhmCellType implements CellType {

  /**
   * The choices.
   *
   * @param horizonBottoms [mm]; those of all horizons but the last are needed
   * @param jarvis whether root stress follows Jarvis (1989), or else Feddes et al. (1976)
   * @param panCoefficients for each month, PET over the evaporation from sealed ground
   */
  public record Options(
      int horizons,
      double[] horizonBottoms,
      boolean jarvis,
      PetMethod pet,
      NeutronMethod neutrons,
      double[] panCoefficients,
      Scenes scenes,
      LeafCalendar leaves) {

    /** Returns the depth of a horizon's top [mm]. */
    public double top(int horizon) {
      return horizon == 0 ? 0 : horizonBottoms[horizon - 1];
    }
  }

  private final Options options;
  private final Map<CellField, Integer> firstRows = new EnumMap<>(CellField.class);
  private final int rows;
  private final Map<Precision, CellProgram> programs = new EnumMap<>(Precision.class);

  public MhmCellType(Options options) {
    this.options = options;
    Set<CellField> fields = EnumSet.range(CellField.SEALED_SHARE, CellField.KARST_FACTOR);
    if (!options.jarvis) {
      fields.remove(CellField.JARVIS_THRESHOLD);
    }
    fields.addAll(options.pet.fields());
    fields.addAll(options.neutrons.fields());
    int row = 0;
    for (CellField field : fields) {
      firstRows.put(field, row);
      row += rows(field);
    }
    rows = row;
  }

  public Options options() {
    return options;
  }

  /** Returns the fields that these options use. */
  public Set<CellField> fields() {
    return Collections.unmodifiableSet(firstRows.keySet());
  }

  /** Returns the number of rows of all fields. */
  public int rows() {
    return rows;
  }

  /** Returns the number of rows of a field. They follow each other, scene after scene. */
  public int rows(CellField field) {
    return (field.axes().hasScenes() ? options.scenes.count() : 1) * layers(field);
  }

  /**
   * Returns a row. An index that the field does not vary with is ignored.
   *
   * @param layer the horizon or the slice of leaf area
   */
  public int row(CellField field, int scene, int layer) {
    int layers = layers(field);
    return firstRows.get(field)
        + (field.axes().hasScenes() ? scene * layers : 0)
        + (layers > 1 ? layer : 0);
  }

  private int layers(CellField field) {
    if (field.axes() == CellField.Axes.HORIZON) {
      return options.horizons;
    }
    return field.axes().hasLeaves() ? options.leaves.slices() : 1;
  }

  @Override
  public List<Weather> inputs() {
    return Stream.concat(
            Stream.of(
                Weather.PRECIPITATION, Weather.TEMPERATURE, Weather.POTENTIAL_EVAPOTRANSPIRATION),
            options.pet.drivers().stream())
        .toList();
  }

  /**
   * Returns one entry for each row, named after its field. Values come from MPR, so there are none.
   */
  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (CellField field : fields()) {
      Parameter row =
          new Parameter(
              field.key(), field.units(), field.description(), Double.NaN, field.range(), false);
      parameters.addAll(Collections.nCopies(rows(field), row));
    }
    return parameters;
  }

  @Override
  public Cells newCells(int lanes, double[][] parameters, Clock clock, Precision precision) {
    return new MhmCells(program(precision), new LaneFields(this, parameters), lanes, clock);
  }

  @Override
  public void expect(long cellSteps, Precision precision) {
    program(precision).kernel.expect(cellSteps);
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public ReverseCells newReverseCells(
      int lanes, double[][] parameters, Clock clock, BitSet weather) {
    return new ReverseMhmCells(
        program(Precision.DOUBLE), new LaneFields(this, parameters), lanes, clock, weather);
  }

  /**
   * Loads or builds the kernels of its gradients, as those are without corrections of the weather.
   */
  public void expectGradients() {
    CellProgram cell = program(Precision.DOUBLE);
    new ReverseMachine(new Machine(cell.kernel, 1), cell.activity(new BitSet()), new Cotangents())
        .expect(Long.MAX_VALUE);
  }

  @Override
  public boolean takesRuns() {
    return true;
  }

  synchronized CellProgram program(Precision precision) {
    return programs.computeIfAbsent(precision, key -> new CellProgram(this, key));
  }

  /**
   * The fields stand for the maps and tables. A series of leaf area follows the period, and is left
   * out.
   */
  @Override
  public Map<String, String> traits(Supplier<double[][]> parameters) {
    double[][] values = parameters.get();
    Map<String, String> traits = new LinkedHashMap<>();
    for (CellField field : fields()) {
      if (!field.axes().hasLeaves() || options.leaves.interval().isEmpty()) {
        Fingerprint print = new Fingerprint();
        for (int row = 0; row < rows(field); row++) {
          // Rounded to single precision, so that a change in the order of a sum spoils no
          // checkpoint.
          print.add(
              Arrays.stream(values[firstRows.get(field) + row])
                  .map(value -> (float) value)
                  .toArray());
        }
        traits.put(field.key(), print.finish());
      }
    }
    traits.put("evap_coeff", new Fingerprint().add(options.panCoefficients).finish());
    return traits;
  }
}
