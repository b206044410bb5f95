package org.thalweg.routing.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ToIntFunction;
import org.thalweg.model.Column;
import org.thalweg.model.Notices;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;

/** One member's works, each of which ends a piece of the graph. */
final class Plant {
  private static final int OUTFLOW = 0;
  private static final int TRANSFER = 1;

  /** A work under way, and the output behind each of its columns. */
  private record Installed(
      Work work, Blueprint blueprint, Rig rig, int firstColumn, int[] outputs) {}

  private final Pieces pieces;
  private final int stepSeconds;
  private final List<Installed> units = new ArrayList<>();

  /** For each piece, the works at its end and those that transfer water into it. */
  private final Installed[][] ending;

  private final Installed[][] feeding;

  /** For each column of the results, its value in the last routing step. */
  final double[] results;

  Plant(RiverLayout layout) {
    pieces = layout.pieces;
    stepSeconds = layout.stepSeconds;
    int columns = 0;
    for (Work work : layout.works()) {
      Blueprint blueprint = layout.blueprints.get(units.size());
      Map<String, Integer> outputOf = new HashMap<>();
      blueprint.reports.forEach(report -> outputOf.put(report.name(), report.output()));
      int[] outputs = work.columns().stream().map(Column::name).mapToInt(outputOf::get).toArray();
      units.add(new Installed(work, blueprint, new Rig(blueprint, 1, 1), columns, outputs));
      columns += outputs.length;
    }
    results = new double[columns];
    ending = byPiece(Work::node);
    feeding = byPiece(Work::receiver);
  }

  private Installed[][] byPiece(ToIntFunction<Work> place) {
    Installed[][] found = new Installed[pieces.all.size()][0];
    int[] firsts = pieces.all.stream().mapToInt(Piece::first).toArray();
    for (Installed unit : units) {
      int node = place.applyAsInt(unit.work);
      if (node >= 0) {
        int at = Arrays.binarySearch(firsts, pieces.endOf[node]);
        int piece = at < 0 ? -at - 2 : at;
        found[piece] = Arrays.copyOf(found[piece], found[piece].length + 1);
        found[piece][found[piece].length - 1] = unit;
      }
    }
    return found;
  }

  void setParameters(double[] parameters) {
    units.forEach(unit -> unit.rig.prepare(parameters, stepSeconds));
  }

  void reset() {
    units.forEach(unit -> unit.rig.reset());
  }

  /** Adds what has been transferred into a piece to its local flows. */
  void feed(Piece piece, SlotFlows flows) {
    for (Installed unit : feeding[piece.index()]) {
      flows.local[pieces.endOf[unit.work.receiver()]] += unit.rig.output(TRANSFER)[0];
    }
  }

  /** Takes a routing step of the works at a piece's end, whose outflow becomes the node's. */
  void operate(Piece piece, int step, int steps, SlotFlows flows, Trail trail, Notices notices) {
    for (Installed unit : ending[piece.index()]) {
      int node = unit.work.node();
      Rig rig = unit.rig;
      rig.span(step + 1 - steps, steps, stepSeconds);
      rig.inflow[0] = flows.mean[pieces.endOf[node]];
      rig.run(trail, notices);
      rig.warn(notices);
      double outflow = rig.output(OUTFLOW)[0];
      if (!Double.isFinite(outflow) && Double.isFinite(rig.inflow[0])) {
        throw new SimulationException(
            "the outflow of '%s' is not a finite number in the step from %s; check its rule"
                .formatted(unit.work.name(), unit.blueprint.date(step)));
      }
      flows.mean[pieces.endOf[node]] = outflow;
      if (pieces.crossingOf[node] >= 0) {
        Arrays.fill(flows.crossing[pieces.crossingOf[node]], outflow);
      }
      for (int i = 0; i < unit.outputs.length; i++) {
        results[unit.firstColumn + i] = rig.output(unit.outputs[i])[0];
      }
    }
  }

  /**
   * Undoes {@link #operate}: the derivatives by the node's mean and its crossing become one by the
   * mean that the works were given.
   */
  void back(
      Piece piece,
      int step,
      int steps,
      SlotFlows cotangent,
      double[] byResults,
      Trail trail,
      Notices notices) {
    Installed[] own = ending[piece.index()];
    double[] byInflow = new double[own.length == 0 ? 0 : 1];
    for (int k = own.length - 1; k >= 0; k--) {
      Installed unit = own[k];
      int node = unit.work.node();
      Rig rig = unit.rig;
      rig.seed(OUTFLOW)[0] = cotangent.mean[pieces.endOf[node]];
      if (pieces.crossingOf[node] >= 0) {
        double[] crossing = cotangent.crossing[pieces.crossingOf[node]];
        for (double subStep : crossing) {
          rig.seed(OUTFLOW)[0] += subStep;
        }
        Arrays.fill(crossing, 0);
      }
      if (unit.work.receiver() >= 0) {
        rig.seed(TRANSFER)[0] = cotangent.local[pieces.endOf[unit.work.receiver()]];
      }
      for (int i = 0; i < unit.outputs.length; i++) {
        rig.seed(unit.outputs[i])[0] = byResults[unit.firstColumn + i];
      }
      rig.span(step + 1 - steps, steps, stepSeconds);
      rig.back(trail, byInflow, notices);
      cotangent.mean[pieces.endOf[node]] = byInflow[0];
    }
  }

  void addGradient(double[] gradient) {
    units.forEach(unit -> unit.rig.addGradient(gradient));
  }

  /** Opens the accounts, and returns what books the last routing step's flows over some seconds. */
  DoubleConsumer open(RiverAccounts accounts) {
    List<double[]> flows = new ArrayList<>();
    List<double[]> totals = new ArrayList<>();
    for (Installed unit : units) {
      unit.blueprint.accounts.forEach(
          (account, output) -> {
            flows.add(unit.rig.output(output));
            totals.add(accounts.open(account.term(), account.kind()));
          });
    }
    return seconds -> {
      for (int i = 0; i < flows.size(); i++) {
        totals.get(i)[0] += flows.get(i)[0] * seconds;
      }
    };
  }

  /** Returns the water held [m3]. */
  double held() {
    return units.stream().mapToDouble(unit -> unit.rig.held()).sum();
  }

  void save(Trail trail) {
    units.forEach(unit -> unit.rig.save(trail));
  }

  void restore(Trail trail) {
    for (int i = units.size() - 1; i >= 0; i--) {
      units.get(i).rig.restore(trail);
    }
  }

  List<Variable> variables() {
    Map<String, Variable> variables = new LinkedHashMap<>();
    Consumer<Variable> add = variable -> variables.putIfAbsent(variable.name(), variable);
    for (Installed unit : units) {
      for (int i = 0; i < unit.blueprint.states.size(); i++) {
        add.accept(unit.blueprint.states.get(i).initial().declared().backedBy(unit.rig.state(i)));
      }
      for (Blueprint.Derived offer : unit.blueprint.offers) {
        add.accept(offer.declared().computedBy(into -> into[0] = unit.rig.valueOf(offer)[0]));
      }
      for (Blueprint.Report report : unit.blueprint.reports) {
        add.accept(
            Variable.declare(
                    Role.OUTPUT, report.name(), report.units(), "the flux " + report.name())
                .backedBy(unit.rig.output(report.output())));
      }
    }
    return List.copyOf(variables.values());
  }
}
