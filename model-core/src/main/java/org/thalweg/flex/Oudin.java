package org.thalweg.flex;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Clock;
import org.thalweg.model.Precision;
import org.thalweg.structure.Library;
import org.thalweg.structure.Surroundings;

/**
 * The library's process {@code oudin} at one latitude. The sun's part of it is the same for every
 * lane and year, so it is worked out once for each day of the year.
 */
final class Oudin {
  private static final int DAYS = 366;

  private final double[] sun;
  private final double day;

  Oudin(double degreesNorth, TimeBase base) {
    day = Clock.SECONDS_PER_DAY / (double) base.seconds;
    Program program = new Program();
    Expr one = program.constant(1);
    Surroundings anyDay =
        new Surroundings.Plain(
            own -> program.constant(degreesNorth), name -> program.input(), one, one);
    Expr share =
        Library.structure("extraterrestrial-radiation")
            .into(program, anyDay, Precision.DOUBLE)
            .result();
    double[] days = IntStream.rangeClosed(0, DAYS).asDoubleStream().toArray();
    sun = new Evaluator(List.of(share)).evaluate(days)[0];
  }

  /** Returns PET [mm per unit of time] at a temperature [degC]. */
  Wire demand(Wire temperature, Wiring wiring) {
    Expr ofDay = wiring.read(wiring.circuit.following(step -> sun[wiring.dayOfYear(step)]));
    return wiring.wire(demand(wiring.circuit.segment().program(), wiring.read(temperature), ofDay));
  }

  /** Returns PET for a whole series of temperatures. */
  double[] demand(double[] temperatures, IntUnaryOperator dayOfYear) {
    Program program = new Program();
    Expr demand = demand(program, program.input(), program.input());
    double[] suns = new double[temperatures.length];
    Arrays.setAll(suns, step -> sun[dayOfYear.applyAsInt(step)]);
    return new Evaluator(List.of(demand)).evaluate(temperatures, suns)[0];
  }

  private Expr demand(Program program, Expr temperature, Expr sunOfDay) {
    Expr unused = program.constant(0);
    Surroundings given =
        new Surroundings.Plain(
            own -> unused,
            name -> temperature,
            unused,
            program.constant(day),
            Map.of("sun", sunOfDay));
    return Library.structure("oudin").into(program, given, Precision.DOUBLE).result();
  }
}
