package org.thalweg.model.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;

/** A cohort of any family: a model for each member, reached through its variables. */
public class ModelCohort implements Cohort {
  private final List<Member> members = new ArrayList<>();
  private final List<Pool> pools = new ArrayList<>();
  private final int[] series;

  /** One for each share of the members that can be worked on at once. */
  private final List<Results> results = new ArrayList<>();

  /** The cohort whose record this one has taken over. */
  private Cohort inherited = this;

  /** A model, with the variables that are needed at every step. */
  private static final class Member {
    final Model model;
    List<Variable> inputs;
    List<Variable> stored;
    List<Variable> water;

    Member(Model model) {
      this.model = model;
      refresh();
    }

    /** Internal variables may be replaced when the parameters are. */
    void refresh() {
      inputs = Driver.inputs(model);
      stored = model.variables().stream().filter(Variable::stored).map(Variable::brief).toList();
      water = stored.stream().filter(Variable::isWater).toList();
    }
  }

  /** Makes a cohort whose weather is set as the models' inputs, step by step. */
  public static Cohort of(Setup setup, Request request) {
    Setup longer = request.beyond() == 0 ? setup : setup.prolonged(request.beyond());
    return new ModelCohort(
        setup,
        request,
        1,
        member -> longer.newModel(request.parameters()[member], request.context())) {
      @Override
      protected void drive(int member, Model model, int steps, Results into) {
        for (int step = 0; step < steps; step++) {
          setInputs(member, request.weather());
          model.advance(1, into);
        }
      }
    };
  }

  /**
   * Makes a cohort of models that get their weather themselves.
   *
   * @param shares into how many tasks the members are divided
   */
  protected ModelCohort(Setup setup, Request request, int shares, IntFunction<Model> models) {
    for (int member = 0; member < request.parameters().length; member++) {
      members.add(new Member(models.apply(member)));
    }
    for (int i = 0; i < members.get(0).water.size(); i++) {
      int pool = i;
      int size =
          members.stream().mapToInt(own -> own.water.get(pool).grid().size()).max().orElseThrow();
      pools.add(new Pool(members.get(0).water.get(pool), size));
    }
    List<Column> columns = setup.results().columns();
    series =
        IntStream.range(0, columns.size())
            .filter(column -> columns.get(column).kind() == Column.Kind.DISCHARGE)
            .toArray();
    Clock rows =
        new Clock(setup.clock().start(), 1, setup.results().rows().size() + request.beyond());
    for (int share = 0; share < Math.min(shares, members.size()); share++) {
      results.add(new Results(new ResultLayout(Timeline.of(rows), 1, columns)));
    }
  }

  /** Takes one member's steps. */
  protected void drive(int member, Model model, int steps, Results into) {
    model.advance(steps, into);
  }

  /** Does numbered tasks, which are independent. */
  protected void run(int tasks, IntConsumer task) {
    IntStream.range(0, tasks).forEach(task);
  }

  final void setInputs(int member, Supply weather) {
    Member own = members.get(member);
    for (int driver = 0; driver < own.inputs.size(); driver++) {
      Variable input = own.inputs.get(driver);
      double[] values = new double[input.grid().size()];
      weather.read(driver, own.model.step(), member, 1, values);
      for (int i = 0; i < values.length; i++) {
        values[i] = Math.max(input.range().lower(), Math.min(input.range().upper(), values[i]));
      }
      if (!Double.isNaN(values[0])) {
        own.model.set(input, values);
      }
    }
  }

  private void forEach(IntConsumer work) {
    int shares = results.size();
    run(
        shares,
        share -> {
          for (int member = share; member < members.size(); member += shares) {
            work.accept(member);
          }
        });
  }

  @Override
  public int step() {
    return members.get(0).model.step();
  }

  @Override
  public List<Pool> pools() {
    return pools;
  }

  @Override
  public void advance(int steps) {
    forEach(member -> drive(member, members.get(member).model, steps, Results.discarded()));
  }

  @Override
  public void advance(int steps, int row, double[][] discharge) {
    forEach(
        member -> {
          Results into = results.get(member % results.size());
          drive(member, members.get(member).model, steps, into);
          for (int i = 0; i < series.length; i++) {
            discharge[i][member] = into.series(series[i])[row];
            into.series(series[i])[row] = Double.NaN;
          }
        });
  }

  @Override
  public void readWater(double[][] into) {
    forEach(
        member -> {
          int at = 0;
          for (int pool = 0; pool < pools.size(); pool++) {
            double[] values = members.get(member).water.get(pool).values();
            int size = pools.get(pool).size();
            System.arraycopy(values, 0, into[member], at, values.length);
            Arrays.fill(into[member], at + values.length, at + size, 0);
            at += size;
          }
        });
  }

  @Override
  public void writeWater(double[][] from) {
    forEach(member -> members.get(member).model.amend(() -> write(member, from[member])));
  }

  private void write(int member, double[] from) {
    int at = 0;
    for (int pool = 0; pool < pools.size(); pool++) {
      Variable variable = members.get(member).water.get(pool);
      variable.restore(Arrays.copyOfRange(from, at, at + variable.grid().size()));
      at += pools.get(pool).size();
    }
  }

  @Override
  public void read(String variable, int member, double[] into) {
    members.get(member).model.variable(variable).read(into);
  }

  @Override
  public void copy(Cohort other, int[] ancestors) {
    List<Member> sources = ((ModelCohort) other).members;
    boolean inherits = !other.equals(this) && !other.equals(inherited);
    forEach(
        member -> {
          Member from = sources.get(ancestors[member]);
          Member to = members.get(member);
          if (!from.equals(to)) {
            copy(from, to);
          }
          if (inherits) {
            to.model.inherit(from.model.derived()).run();
          }
        });
    inherited = other;
  }

  private static void copy(Member from, Member to) {
    if (!Arrays.equals(from.model.parameters(), to.model.parameters())) {
      to.model.setParameters(from.model.parameters());
      to.refresh();
    }
    to.model.seek(from.model.step());
    for (int i = 0; i < to.stored.size(); i++) {
      Variable variable = to.stored.get(i);
      double[] values = from.stored.get(i).values();
      int size = variable.grid().size();
      variable.restore(values.length == size ? values : Arrays.copyOf(values, size));
    }
  }

  @Override
  public void inspect(int member, Consumer<Model> reader) {
    reader.accept(members.get(member).model);
  }

  @Override
  public void restore(int member, Consumer<Model> restorer) {
    restorer.accept(members.get(member).model);
    members.get(member).refresh();
  }

  @Override
  public void close() {
    members.forEach(member -> member.model.close());
  }
}
