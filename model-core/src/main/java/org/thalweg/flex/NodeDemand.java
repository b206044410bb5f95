package org.thalweg.flex;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.structure.Demand;
import org.thalweg.structure.Library;
import org.thalweg.structure.Surroundings;

/**
 * A node's PET from its other weather. The sun's part of it is the same for every lane and year, so
 * it is worked out once for each day of the year.
 */
final class NodeDemand {
  private static final int DAYS = 366;

  private final Demand demand;
  private final Timing timing;
  private final Map<String, double[]> solar = new ConcurrentHashMap<>();

  NodeDemand(Demand demand, Timing timing) {
    this.demand = demand;
    this.timing = timing;
  }

  private double[] tabulated(String process) {
    Program program = new Program();
    Expr one = program.constant(1);
    Surroundings anyDay =
        new Surroundings.Plain(
            own -> program.constant(demand.value(own)), name -> program.input(), one, one);
    Expr value = Library.structure(process).into(program, anyDay, Precision.DOUBLE).result();
    double[] days = IntStream.rangeClosed(0, DAYS).asDoubleStream().toArray();
    return new Evaluator(List.of(value)).evaluate(days)[0];
  }

  List<String> forcings() {
    return demand.forcings();
  }

  /** Returns PET [mm per unit of time] in a circuit. */
  Wire into(Wiring wiring, Function<String, Wire> weather) {
    Surroundings given =
        new Given(
            own -> wiring.circuit.segment().number(demand.value(own)),
            name -> wiring.read(weather.apply(name)),
            name -> wiring.read(wiring.circuit.following(byStep(name))),
            wiring.day());
    return wiring.wire(demand.into(wiring.circuit.segment().program(), given));
  }

  /** Returns PET for whole series of the weather. */
  double[] over(Map<String, double[]> weather) {
    Columns columns = new Columns();
    int steps = timing.forcing().clock.steps();
    Surroundings given =
        new Given(
            own -> columns.program.constant(demand.value(own)),
            name -> columns.add(weather.get(name)),
            name -> columns.add(IntStream.range(0, steps).mapToDouble(byStep(name)).toArray()),
            columns.program.constant(timing.day()));
    return columns.evaluate(demand.into(columns.program, given)).orElseThrow();
  }

  private IntToDoubleFunction byStep(String name) {
    double[] days = solar.computeIfAbsent(name, own -> tabulated(Demand.SOLAR.get(own)));
    return step -> days[timing.dayOfYear(step)];
  }

  private record Given(
      Function<Parameter, Expr> parameters,
      Function<String, Expr> weather,
      Function<String, Expr> sun,
      Expr day)
      implements Surroundings {
    @Override
    public Expr parameter(Parameter declared) {
      // Nodes share a kernel whatever their latitudes, which only the tables need.
      return declared.name().equals(Demand.LATITUDE) ? day : parameters.apply(declared);
    }

    @Override
    public Expr forcing(String name) {
      return weather.apply(name);
    }

    @Override
    public Expr dt() {
      return day;
    }

    @Override
    public Optional<Expr> known(String path) {
      return Optional.of(path).filter(Demand.SOLAR::containsKey).map(sun);
    }
  }
}
