package org.thalweg.structure;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;

/** A {@link Demand} compiled on its own, for models that take each day's PET as weather. */
public final class DailyFormula {
  private final Kernel kernel;
  private final int[] rows;

  /** Computes the PET of some places, for one thread at a time. */
  public interface Evaluator {
    /**
     * Computes one day [mm]. It is NaN where any weather is.
     *
     * @param weather {@code [forcing][place]}, in the order of {@link Demand#forcings}
     */
    void compute(LocalDate day, double[][] weather, double[] depths);
  }

  public DailyFormula(Demand demand) {
    Program program = new Program();
    Map<String, Expr> given = new HashMap<>();
    given.put(Surroundings.DAY_OF_YEAR, program.input());
    demand.forcings().forEach(name -> given.put(name, program.input()));
    List<String> parameters = demand.parameters().stream().map(Parameter::name).toList();
    parameters.forEach(name -> given.put(name, program.parameter()));
    Expr day = program.constant(1);
    Surroundings here = new Surroundings.Plain(own -> given.get(own.name()), given::get, day, day);
    program.output(demand.into(program, here).greater(program.constant(0)));
    this.kernel = Kernel.of(program, Precision.DOUBLE);
    this.rows = parameters.stream().map(given::get).mapToInt(program::rowOf).toArray();
  }

  /**
   * Returns an evaluator.
   *
   * @param parameters {@code [parameter][place]}, in the order of {@link Demand#parameters}
   */
  public Evaluator at(int places, double[][] parameters) {
    Machine machine = new Machine(kernel, places);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(parameters[i], 0, machine.row(rows[i]), 0, places);
    }
    machine.derive();
    Notices unused = new Notices();
    return (day, weather, depths) -> {
      machine.input(0).shared(new double[] {day.getDayOfYear()});
      for (int i = 0; i < weather.length; i++) {
        machine.input(i + 1).eachLane(weather[i], places);
      }
      machine.output(0).eachLane(depths);
      machine.run(1, unused);
      for (double[] values : weather) {
        for (int place = 0; place < places; place++) {
          depths[place] = Double.isNaN(values[place]) ? Double.NaN : depths[place];
        }
      }
    };
  }
}
