package org.thalweg.model.cohort;

import java.util.List;
import java.util.function.Supplier;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;

/**
 * One input of a set-up as its files give it, before any parameter has corrected it.
 *
 * @param name that of the model's input variable
 * @param perMillimetre for water, the value that stands for 1 mm in a record
 * @param seconds the length of a record; the first starts with the set-up's clock
 * @param readers makes a reader, which is for one thread at a time
 */
public record Driver(
    String name,
    double perMillimetre,
    Grid places,
    int seconds,
    int records,
    Supplier<Reader> readers) {

  /** Reads records in any order, though best in that of time. */
  public interface Reader {
    /** Writes a value for each place, or NaN where a family allows a gap. */
    void read(int record, double[] into);
  }

  /** Returns the input variables of a set-up's models, with a record for each step. */
  public static List<Driver> ofInputs(Setup setup) {
    // Never stepped, so it holds nothing that would need closing.
    Model probe = setup.newModel();
    Clock clock = setup.clock();
    return inputs(probe).stream()
        .map(
            input ->
                new Driver(
                    input.name(),
                    1,
                    input.grid(),
                    clock.stepSeconds(),
                    clock.steps(),
                    () ->
                        (record, into) -> {
                          probe.seek(record);
                          input.read(into);
                        }))
        .toList();
  }

  /** Returns this driver with another value that stands for 1 mm in a record. */
  public Driver counting(double millimetre) {
    return new Driver(name, millimetre, places, seconds, records, readers);
  }

  static List<Variable> inputs(Model model) {
    return model.variables().stream().filter(variable -> variable.role() == Role.INPUT).toList();
  }
}
