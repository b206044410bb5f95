package org.thalweg.bmi;

import edu.colorado.csdms.bmi.BMI;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.thalweg.bmi.coupling.CoupledVariable;
import org.thalweg.bmi.coupling.CoupledVariable.Kind;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.bmi.coupling.Mesh;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.InputException;

/**
 * Any Thalweg model behind BMI 2.0. An instance is used by one thread at a time; instances share
 * nothing.
 *
 * <pre>{@code
 * ThalwegBmi model = new ThalwegBmi();
 * model.initialize("examples/mhm");
 * model.updateUntil(86_400);
 * double[] discharge = model.getValuePtr("channel_exit_water_x-section__volume_flow_rate");
 * model.finalize();
 * }</pre>
 *
 * <p>A faulty config or checkpoint gives an {@link InputException}, a wrong name, size, value or
 * time an {@link IllegalArgumentException}, a call at the wrong moment an {@link
 * IllegalStateException}, and a question that a grid cannot answer an {@link
 * UnsupportedOperationException}. Outside initialize and finalize the lists of names are empty.
 */
public final class ThalwegBmi extends VariableQueries implements BMI {

  /** The usual value of the cells outside the basin. Whatever is set there is ignored. */
  public static final double FILL = CoupledVariable.FILL;

  private Coupling coupling;

  public ThalwegBmi() {}

  ThalwegBmi(Coupling coupling) {
    this.coupling = coupling;
  }

  /** Loads any config. An empty name stands for {@code thalweg.yml} in the working directory. */
  @Override
  public void initialize(String configFile) {
    if (coupling != null) {
      throw new IllegalStateException("the model is already initialized; finalize it first");
    }
    coupling = Coupling.open(configFile, Path.of("").toAbsolutePath());
  }

  @Override
  public void initialize() {
    initialize("");
  }

  @Override
  public void update() {
    use(Coupling::update);
  }

  @Override
  public void updateUntil(double time) {
    use(model -> model.updateUntil(time));
  }

  /** Releases the model, if there is one. The instance can then be initialized again. */
  @Override
  @SuppressWarnings({"deprecation", "removal", "Finalize"})
  public void finalize() {
    Coupling finished = coupling;
    coupling = null;
    if (finished != null) {
      finished.close();
    }
  }

  @Override
  public String getComponentName() {
    return "Thalweg";
  }

  @Override
  public int getInputItemCount() {
    return getInputVarNames().length;
  }

  @Override
  public int getOutputItemCount() {
    return getOutputVarNames().length;
  }

  @Override
  public String[] getInputVarNames() {
    return names(CoupledVariable::isInput);
  }

  @Override
  public String[] getOutputVarNames() {
    return names(CoupledVariable::isOutput);
  }

  /** Returns the parameters, which are read and set as variables but are in neither list. */
  public String[] getParameterNames() {
    return names(port -> port.kind() == Kind.PARAMETER);
  }

  /** Returns the totals of the water balance, which are variables in neither list. */
  public String[] getBalanceNames() {
    return names(port -> port.kind() == Kind.BALANCE);
  }

  /** Returns the gauge or node of each of a variable's values, or nothing if it has none. */
  public String[] getSiteNames(String varName) {
    return port(varName).siteNames().toArray(String[]::new);
  }

  /** Returns the run's log so far, each entry after "warning: " or "note: ". */
  public String[] getNotices() {
    return initialized().notices().toArray(String[]::new);
  }

  /** Returns the instant at which the first step starts, such as {@code 2001-01-01T00:00:00}. */
  public String getStartDate() {
    return initialized().timeAxis().startDate();
  }

  /** Returns the grids' EPSG code or PROJ string, or an empty text if it is unknown. */
  public String getCoordinateSystem() {
    return initialized().atlas().coordinateSystem();
  }

  @Override
  public double getCurrentTime() {
    return initialized().time();
  }

  @Override
  public double getStartTime() {
    return initialized().timeAxis().at(0);
  }

  @Override
  public double getEndTime() {
    return initialized().timeAxis().end();
  }

  @Override
  public double getTimeStep() {
    return initialized().timeAxis().step();
  }

  @Override
  public String getTimeUnits() {
    return initialized().timeAxis().units();
  }

  @Override
  public void getValue(String varName, double[] dest) {
    CoupledVariable port = port(varName);
    checkRoom(dest.length, port.size());
    use(model -> model.get(port, dest));
  }

  /**
   * Returns a {@code double[]} that stays current until finalize. Values of an input, store or
   * parameter that are changed in it are set before the next step or checkpoint.
   */
  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T getValuePtr(String varName) {
    return (T) ask(model -> model.pointer(port(varName)));
  }

  @Override
  public void getValueAtIndices(String varName, double[] dest, int[] indices) {
    checkRoom(dest.length, indices.length);
    double[] values = valuesAround(varName, indices);
    for (int i = 0; i < indices.length; i++) {
      dest[i] = values[indices[i]];
    }
  }

  @Override
  public void setValue(String varName, double[] src) {
    CoupledVariable port = port(varName);
    checkCount(varName, src, port.size());
    use(model -> model.set(port, src));
  }

  @Override
  public void setValueAtIndices(String varName, int[] indices, double[] src) {
    checkCount(varName, src, indices.length);
    double[] values = valuesAround(varName, indices);
    for (int i = 0; i < indices.length; i++) {
      values[indices[i]] = src[i];
    }
    setValue(varName, values);
  }

  /** Returns a checkpoint, which every language and the command line can restore. */
  public byte[] saveState() {
    return ask(Coupling::save).toBytes();
  }

  /** Writes a checkpoint, which replaces an earlier file only when it is whole. */
  public void saveState(Path file) throws IOException {
    ask(Coupling::save).write(file);
  }

  /** Moves to a checkpoint's date and state. Pointers stay live; inputs must be set anew. */
  public void restoreState(byte[] checkpoint) {
    use(model -> model.restore(Checkpoint.fromBytes(checkpoint)));
  }

  /** Moves to the date and state of a checkpoint file. */
  public void restoreState(Path file) {
    use(model -> model.restore(Checkpoint.read(file)));
  }

  @Override
  CoupledVariable port(String name) {
    return initialized().ports().named(name);
  }

  @Override
  List<Mesh> meshes() {
    return initialized().atlas().meshes();
  }

  private Coupling initialized() {
    if (coupling == null) {
      throw new IllegalStateException("the model is not initialized; call initialize first");
    }
    return coupling;
  }

  /** Works on the model, and keeps the garbage collector from finalizing it meanwhile. */
  private <T> T ask(Function<Coupling, T> question) {
    try {
      return question.apply(initialized());
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private void use(Consumer<Coupling> work) {
    ask(
        model -> {
          work.accept(model);
          return null;
        });
  }

  private String[] names(Predicate<CoupledVariable> wanted) {
    return coupling == null ? new String[0] : coupling.ports().names(wanted).toArray(String[]::new);
  }

  /** Returns all of a variable's values, after checking that the indices lie among them. */
  private double[] valuesAround(String name, int[] indices) {
    double[] values = new double[port(name).size()];
    for (int index : indices) {
      if (index < 0 || index >= values.length) {
        throw new IllegalArgumentException(
            "'" + name + "' has no index " + index + "; it has " + values.length + " values");
      }
    }
    getValue(name, values);
    return values;
  }

  private static void checkCount(String name, double[] values, int expected) {
    if (values.length != expected) {
      throw new IllegalArgumentException(
          "'" + name + "' takes " + expected + " values here, not " + values.length);
    }
  }
}
