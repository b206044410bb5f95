package org.thalweg.gridded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.model.Clock;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;
import org.thalweg.model.RunContext;
import org.thalweg.model.cohort.Driver;
import org.thalweg.model.cohort.ModelCohort;

/**
 * A cohort of grids. The cells already fill the lanes, so each member is a model, and members share
 * the threads. Their weather replaces the records of the feeds, which keeps the daily cycle and the
 * blocks of steps that setting inputs would break up.
 */
final class GriddedCohort extends ModelCohort {
  private final Workers workers;

  GriddedCohort(GriddedSetup setup, Request request) {
    super(setup, request, request.context().threads(), models(setup, request));
    workers = new Workers(request.context().threads());
  }

  /** Returns the feeds that have files. */
  static List<Driver> drivers(Plan plan) {
    List<Driver> drivers = new ArrayList<>();
    for (Feed feed : plan.feeds()) {
      if (feed.source().isPresent()) {
        FieldSource given = feed.source().get();
        FieldSource source = given.withRecordSeconds(recordSeconds(given, plan));
        drivers.add(
            new Driver(
                feed.kind().standardName(),
                1,
                source.grid(),
                source.recordSeconds(),
                source.records(),
                () -> source.reader()::read));
      }
    }
    return drivers;
  }

  private static int recordSeconds(FieldSource source, Plan plan) {
    return Math.max(source.recordSeconds(), plan.clock().stepSeconds());
  }

  private static IntFunction<Model> models(GriddedSetup setup, Request request) {
    Plan plan = setup.plan();
    Clock clock = plan.clock().prolonged(request.beyond());
    int days = (int) Math.ceil(request.beyond() * clock.stepDays());
    Optional<Rivers> rivers = plan.rivers().map(given -> prolonged(given, days));
    RunContext context = new RunContext(1, request.context().notices());
    return member ->
        new GriddedModel(
            setup,
            new Plan(
                clock,
                plan.warmUpSteps(),
                plan.cells(),
                plan.cellType(),
                plan.parameters(),
                plan.regionaliser(),
                feeds(plan, clock, request.weather(), member),
                rivers,
                plan.initialState()),
            request.parameters()[member],
            context,
            Precision.DOUBLE);
  }

  /** Lets each gauged inflow keep its last value for so many more days. */
  private static Rivers prolonged(Rivers rivers, int days) {
    List<Rivers.Inflow> inflows = new ArrayList<>();
    for (Rivers.Inflow inflow : rivers.inflows()) {
      int known = inflow.daily().length;
      double[] daily = Arrays.copyOf(inflow.daily(), known + days);
      Arrays.fill(daily, known, daily.length, daily[known - 1]);
      inflows.add(new Rivers.Inflow(inflow.node(), daily, inflow.replaces()));
    }
    return new Rivers(
        rivers.network(), rivers.layout(), rivers.gauges(), inflows, rivers.rowsPerDay());
  }

  private static List<Feed> feeds(Plan plan, Clock clock, Supply weather, int member) {
    List<Feed> feeds = new ArrayList<>();
    int drivers = 0;
    for (Feed feed : plan.feeds()) {
      if (feed.source().isEmpty()) {
        feeds.add(feed);
        continue;
      }
      int driver = drivers++;
      FieldSource given = feed.source().get();
      int seconds = recordSeconds(given, plan);
      FieldSource.Records records =
          new FieldSource.Records(
              feed.kind(),
              given.grid(),
              feed.kind().description(),
              seconds,
              (int) ((long) clock.steps() * clock.stepSeconds() / seconds),
              given.files(),
              () -> (record, cells) -> weather.read(driver, record, member, 1, cells));
      feeds.add(
          new Feed(
              feed.kind(),
              Optional.of(FieldSource.of(records, new Notices())),
              feed.remap(),
              feed.cycle(),
              feed.offered(),
              feed.correction()));
    }
    return feeds;
  }

  @Override
  protected void run(int tasks, IntConsumer task) {
    workers.run(tasks, task);
  }

  @Override
  public void close() {
    super.close();
    workers.close();
  }
}
