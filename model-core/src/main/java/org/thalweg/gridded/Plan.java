package org.thalweg.gridded;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.model.CellType;
import org.thalweg.model.Clock;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Terrain;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;

/**
 * Everything that a gridded model is made of.
 *
 * @param warmUpSteps the steps at the start that give no results
 * @param cells level 1
 * @param regionaliser from a vector of {@code parameters} to the cell type's
 * @param feeds one for each of the cell type's inputs, in order
 * @param rivers empty if runoff is only summed
 * @param initialState values of variables that replace those of a cold start
 */
public record Plan(
    Clock clock,
    int warmUpSteps,
    Level cells,
    CellType cellType,
    List<Parameter> parameters,
    Regionaliser regionaliser,
    List<Feed> feeds,
    Optional<Rivers> rivers,
    Map<String, double[]> initialState,
    Optional<Terrain> terrain) {

  /** Makes a plan without a terrain to draw. */
  public Plan(
      Clock clock,
      int warmUpSteps,
      Level cells,
      CellType cellType,
      List<Parameter> parameters,
      Regionaliser regionaliser,
      List<Feed> feeds,
      Optional<Rivers> rivers,
      Map<String, double[]> initialState) {
    this(
        clock,
        warmUpSteps,
        cells,
        cellType,
        parameters,
        regionaliser,
        feeds,
        rivers,
        initialState,
        Optional.empty());
  }

  /** Returns the plan with another way to the cells' parameters. */
  public Plan with(List<Parameter> others, Regionaliser way) {
    return new Plan(
        clock, warmUpSteps, cells, cellType, others, way, feeds, rivers, initialState, terrain);
  }

  /** Returns the plan with other feeds. */
  Plan with(List<Feed> others) {
    return new Plan(
        clock,
        warmUpSteps,
        cells,
        cellType,
        parameters,
        regionaliser,
        others,
        rivers,
        initialState);
  }

  /** Returns the plan with other rivers, and with the parameters that they need. */
  Plan with(List<Parameter> others, Rivers changed) {
    return new Plan(
        clock,
        warmUpSteps,
        cells,
        cellType,
        others,
        regionaliser,
        feeds,
        Optional.of(changed),
        initialState);
  }

  public List<Work> works() {
    return rivers.map(own -> own.layout().works()).orElse(List.of());
  }

  /** Returns the rows of the results. */
  public Clock rows() {
    int count = clock.isOpen() ? Clock.OPEN : (clock.steps() - warmUpSteps) / stepsPerRow();
    return new Clock(clock.at(warmUpSteps), clock.stepSeconds() * stepsPerRow(), count);
  }

  /** Returns the number of model steps in a row of the results. */
  int stepsPerRow() {
    int perDay = Math.max(1, Clock.SECONDS_PER_DAY / clock.stepSeconds());
    return perDay / rivers.map(Rivers::rowsPerDay).orElse(1);
  }

  /** Returns where discharge is reported: at the gauges, or else for the basin as a whole. */
  List<Rivers.Gauge> sites() {
    if (rivers.isEmpty()) {
      return List.of(new Rivers.Gauge("unrouted", 0, Optional.empty()));
    }
    List<Rivers.Gauge> gauges = rivers.get().gauges();
    return gauges.isEmpty()
        ? List.of(new Rivers.Gauge("outlet", rivers.get().network().mainOutlet(), Optional.empty()))
        : gauges;
  }

  /** Returns the feed of precipitation, if it comes from a file. */
  Optional<Feed> precipitation() {
    return feeds.stream()
        .filter(feed -> feed.kind() == Weather.PRECIPITATION && feed.source().isPresent())
        .findFirst();
  }
}
