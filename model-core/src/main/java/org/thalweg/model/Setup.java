package org.thalweg.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.Driver;
import org.thalweg.model.cohort.ModelCohort;

/** One basin's model as it was loaded and checked: immutable, and safe to share between threads. */
public interface Setup {

  /**
   * Returns the kind of model: {@code mhm}, {@code gridded}, {@code mnished}, {@code flex} or
   * {@code arma}.
   */
  String family();

  /** Returns the model's steps, warm-up included. */
  Clock clock();

  /** Returns the parameters, in the order of every parameter vector. */
  List<Parameter> parameters();

  /** Returns the series that a run produces, and the observations that go with them. */
  ResultLayout results();

  /**
   * Makes a model in its initial state. Nothing is read again that was read while loading.
   *
   * @param parameters one value per entry of {@link #parameters()}; copied
   * @throws IllegalArgumentException if the model cannot run with these values
   */
  Model newModel(double[] parameters, RunContext context);

  /** Makes a model whose steps have another precision, as far as the family offers that. */
  @Internal
  default Model newModel(double[] parameters, RunContext context, Precision precision) {
    return newModel(parameters, context);
  }

  /** Makes a model with the configured parameters that runs on the caller's thread. */
  default Model newModel() {
    return newModel(Parameter.values(parameters()), RunContext.serial());
  }

  /** Makes a runner of whole simulations. Families that can put members on lanes override this. */
  default Simulator newSimulator() {
    return new SerialSimulator(this);
  }

  /** Makes a runner whose steps have another precision, as far as the family offers that. */
  @Internal
  default Simulator newSimulator(Precision precision) {
    return newSimulator();
  }

  /**
   * Makes a runner of gradients.
   *
   * @param wanted the positions of the parameters whose derivatives are needed
   */
  @Internal
  default Adjoint newAdjoint(int[] wanted, RunContext context) {
    return new Differences(this, wanted, "a set-up of the family " + family() + " has no adjoint");
  }

  /** Returns the inputs that the members of a cohort may each have otherwise. */
  @Internal
  default List<Driver> drivers() {
    return Driver.ofInputs(this);
  }

  /** Makes members that step together. Families that can put them on lanes override this. */
  @Internal
  default Cohort newCohort(Cohort.Request request) {
    return ModelCohort.of(this, request);
  }

  /** Returns this set-up with more steps at its end, in which a caller must set the inputs. */
  @Internal
  default Setup prolonged(int steps) {
    throw new UnsupportedOperationException("this set-up cannot run past its end");
  }

  /** Returns what a calibration must add to its objective, if the parameters need holding. */
  @Internal
  default Optional<Penalty> penalty() {
    return Optional.empty();
  }

  /** Tells whether its steps are compiled equations, which can be in single precision. */
  @Internal
  default boolean offersSinglePrecision() {
    return false;
  }

  /**
   * Returns a digest of what must be equal for a state to pass between two set-ups: structure,
   * geometry, step length and configured parameters. The period and the forcing are left out, so
   * that a forecast can continue from a hindcast.
   */
  @Internal
  String identity();

  /**
   * Returns the set-up that continues a state of that identity, if any does. It is this one, unless
   * the first release saved the state and took more cells for the same config. Finding that out may
   * take as long as loading.
   */
  @Internal
  default Optional<Setup> heirTo(String saved) {
    return identity().equals(saved) ? Optional.of(this) : Optional.empty();
  }

  /**
   * Returns digests of what else must be equal, each under a name that tells the user what differs.
   * Unlike the identity, the set may grow: a trait is compared only if the checkpoint has it too.
   */
  @Internal
  default Map<String, String> traits() {
    return Map.of();
  }

  /** Returns the files that the set-up reads, for the digests in a run's summary. */
  @Internal
  List<Path> inputFiles();

  /**
   * Reads whatever loading left for the run (streamed forcing), and describes the set-up: its
   * grids, and its mean annual precipitation and potential evapotranspiration.
   *
   * @throws InputException with every problem found
   */
  @Internal
  List<Fact> inspect(Notices notices);

  /** Returns where results go when the user names no folder, if the config has a say in that. */
  @Internal
  default Optional<Path> outputFolder() {
    return Optional.empty();
  }

  /** Returns the gridded output files that the config asks for. */
  @Internal
  default List<FieldFile> fieldFiles() {
    return List.of();
  }

  /** Returns the tables that the config asks for at every step. */
  @Internal
  default List<StepFile> stepFiles() {
    return List.of();
  }

  /** Writes the family's own files after a run, such as those of the original program. */
  @Internal
  default void writeOwnFiles(Model finished, Results results, Destination destination)
      throws IOException {}

  /** Returns the stores and fluxes as a graph, if the user chose them. */
  @Internal
  default Optional<Diagram> structure() {
    return Optional.empty();
  }

  /** Returns where the model lies, as far as its maps tell. */
  @Internal
  default Geography geography() {
    return Geography.UNKNOWN;
  }

  /** Returns the basin's relief, if it is known. */
  @Internal
  default Optional<Terrain> terrain() {
    return Optional.empty();
  }

  /** Returns the river network, if there is one. */
  @Internal
  default Optional<Diagram> rivers() {
    return Optional.empty();
  }
}
