package org.thalweg.routing.works;

import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import org.thalweg.equations.Expr;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Assembly;

/** A setting of a work: a number, a course through the year, a series, or a coupler's to give. */
sealed interface WorkValue {
  /** The calendar of seasons has no leap day; 29 February lies between its neighbours. */
  int DAYS = 365;

  /** Returns its value in each step. Call it once for an assembly. */
  Expr in(Assembly assembly);

  /** Returns its value in the first step, as a formula of the parameters. */
  default Expr first(Assembly assembly) {
    return in(assembly);
  }

  /** Returns its mean over the year or the record, as a formula of the parameters. */
  default Expr mean(Assembly assembly) {
    return first(assembly);
  }

  /** Returns the day of the year, from 1, in the calendar of seasons. */
  static double dayOf(MonthDay date) {
    return date.isValidYear(1) ? date.atYear(1).getDayOfYear() : 59.5;
  }

  /** The parameter of that name. */
  record Constant(String name) implements WorkValue {
    @Override
    public Expr in(Assembly assembly) {
      return assembly.parameter(name);
    }
  }

  /**
   * Parameters that each belong to a day of the year.
   *
   * @param days in ascending order
   * @param stepped whether each holds until the next day, or a straight line joins the two
   */
  record Seasonal(List<String> names, double[] days, boolean stepped) implements WorkValue {
    @Override
    public Expr in(Assembly assembly) {
      return on(assembly, assembly.series(step -> dayOf(MonthDay.from(assembly.date(step)))));
    }

    @Override
    public Expr first(Assembly assembly) {
      return on(assembly, assembly.program().constant(dayOf(MonthDay.from(assembly.date(0)))));
    }

    private Expr on(Assembly assembly, Expr day) {
      int last = days.length - 1;
      Expr value = from(assembly, last, day);
      for (int i = last - 1; i >= 0; i--) {
        value = day.isBelow(days[i + 1]).select(from(assembly, i, day), value);
      }
      return day.isBelow(days[0]).select(from(assembly, last, day.plus(DAYS)), value);
    }

    /** Returns the value on a day from one of the given days to the next. */
    private Expr from(Assembly assembly, int i, Expr day) {
      Expr start = assembly.parameter(names.get(i));
      if (stepped) {
        return start;
      }
      Expr rise = assembly.parameter(names.get((i + 1) % days.length)).minus(start);
      return start.plus(rise.times(day.plus(-days[i]).times(1 / length(i))));
    }

    private double length(int i) {
      return (i + 1 < days.length ? days[i + 1] : days[0] + DAYS) - days[i];
    }

    @Override
    public Expr mean(Assembly assembly) {
      Expr mean = assembly.program().constant(0);
      for (int i = 0; i < days.length; i++) {
        double before = length((i + days.length - 1) % days.length);
        double weight = stepped ? length(i) : (length(i) + before) / 2;
        mean = mean.plus(assembly.parameter(names.get(i)).times(weight / DAYS));
      }
      return mean;
    }
  }

  /** A value for each step. The last holds on, as a forecast needs. */
  record Recorded(double[] values) implements WorkValue {
    @Override
    public Expr in(Assembly assembly) {
      return assembly.series(step -> values[Math.min(step, values.length - 1)]);
    }

    @Override
    public Expr first(Assembly assembly) {
      return assembly.program().constant(values[0]);
    }

    @Override
    public Expr mean(Assembly assembly) {
      return assembly.program().constant(Arrays.stream(values).average().orElseThrow());
    }
  }

  /** An input, which is 0 until it is set and then holds. */
  record Coupled(String name, String units, String description, Range range) implements WorkValue {
    @Override
    public Expr in(Assembly assembly) {
      Variable.Builder input = Variable.declare(Role.INPUT, name, units, description).within(range);
      return assembly.keep(new Assembly.State(input, first(assembly), false));
    }

    @Override
    public Expr first(Assembly assembly) {
      return assembly.program().constant(0);
    }
  }

  /** The model's own weather [mm d-1]. */
  record Modelled(Weather kind) implements WorkValue {
    @Override
    public Expr in(Assembly assembly) {
      return assembly.weather(kind);
    }
  }
}
