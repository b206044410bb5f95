package org.thalweg.routing.arma;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.thalweg.model.Balance;
import org.thalweg.model.InputException;
import org.thalweg.model.Ledger;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Timeline;
import org.thalweg.model.Variable;

/** A reach under way. Its water balance is in cubic metres. */
final class ArmaModel implements Model {
  /** Totals are set aside this often, so that they do not swallow small flows [steps]. */
  private static final int SETTLING = 1024;

  private final ArmaSetup setup;
  private final Notices notices;
  private final ReachRouter router;
  private final double seconds;
  private final Ledger ledger;
  private final double[] entered;
  private final double[] left;
  private final double[] created;
  private final double[] outflow = new double[1];
  private final Variable input;
  private final List<Variable> variables = new ArrayList<>();
  private double[] parameters;
  private int step;

  /** What a coupler has set, or NaN. */
  private double given = Double.NaN;

  ArmaModel(ArmaSetup setup, double[] parameters, Notices notices) {
    this.setup = setup;
    this.notices = notices;
    this.router = new ReachRouter(setup.reach());
    this.seconds = setup.clock().stepSeconds();
    this.ledger = new Ledger(1, into -> into[0] = router.held() * seconds);
    this.entered = ledger.open("inflow", Balance.Kind.INFLOW);
    this.left = ledger.open("outflow", Balance.Kind.OUTFLOW);
    this.created = ledger.open("routing_gain", Balance.Kind.GAIN);
    this.outflow[0] = setup.reach().initial();
    this.input =
        Variable.declare(
                Role.INPUT,
                "channel_entrance_water_x-section__volume_flow_rate",
                ArmaSetup.UNITS,
                "inflow")
            .computedBy(into -> into[0] = nextInflow());
    variables.add(input);
    variables.add(
        Variable.declare(
                Role.OUTPUT,
                "channel_exit_water_x-section__volume_flow_rate",
                ArmaSetup.UNITS,
                "outflow")
            .backedBy(outflow));
    variables.add(
        Variable.declare(Role.OUTPUT, "channel_water__volume", "m3", "water in transit")
            .computedBy(into -> into[0] = router.held() * seconds));
    variables.add(router.logs("logs"));
    variables.addAll(ledger.variables());
    setParameters(parameters);
  }

  private double nextInflow() {
    if (!Double.isNaN(given)) {
      return given;
    }
    Optional<double[]> series = setup.flows.inflow();
    return series.isPresent()
        ? series.get()[Math.min(step, series.get().length - 1)]
        : setup.reach().initial();
  }

  @Override
  public Setup setup() {
    return setup;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public void advance(int steps, Results into) {
    setup.clock().checkAdvance(step, steps);
    if (steps > 0 && setup.flows.inflow().isEmpty() && Double.isNaN(given)) {
      throw new InputException(
          setup.flows.files().get(0),
          "input '" + input.name() + "'",
          "the inflow comes from a coupler, which has not set it",
          "set it before the first step, or name a forcing file");
    }
    for (int end = step + steps; step < end; step++) {
      double inflow = nextInflow();
      route(inflow);
      int row = step - setup.flows.period().warmUpSteps();
      if (into.kept() && row >= 0) {
        into.series(0)[row] = outflow[0];
        for (int band = 0; band < setup.reach().responses().size(); band++) {
          into.series(band + 1)[row] = router.outflow(band);
        }
        int column = 1 + setup.reach().responses().size();
        for (ArmaSetup.Report report : setup.reports) {
          into.series(column++)[row] = valueOf(report, inflow);
        }
      }
      releaseInput();
    }
  }

  private double valueOf(ArmaSetup.Report report, double inflow) {
    int band = report.band();
    return switch (report.detail()) {
      case INFLOW -> inflow;
      case SHARE -> setup.reach().share(band, inflow);
      case MOVING_AVERAGE -> router.movingAverage(band);
      case AUTOREGRESSIVE -> router.outflow(band) - router.movingAverage(band);
    };
  }

  private void route(double inflow) {
    double routed = router.step(inflow);
    if (!Double.isFinite(routed * seconds)) {
      Timeline rows = setup.flows.period().rows();
      throw new SimulationException(
          "the reach on "
              + (step < rows.size() ? rows.label(step) : setup.clock().at(step))
              + ": the outflow overflows, after "
              + outflow[0]
              + " in the step before; a response is unstable");
    }
    outflow[0] = routed;
    entered[0] += inflow * seconds;
    left[0] += routed * seconds;
    created[0] += router.gain() * seconds;
    if (step % SETTLING == SETTLING - 1) {
      ledger.settle();
    }
  }

  private void releaseInput() {
    if (setup.flows.inflow().isPresent()) {
      given = Double.NaN;
    }
  }

  @Override
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  @Override
  public void set(Variable variable, double[] values) {
    variable.checkSettable(values);
    if (!variable.equals(input)) {
      throw new IllegalArgumentException("'" + variable.name() + "' belongs to another model");
    }
    given = values[0];
  }

  @Override
  public void amend(Runnable change) {
    ledger.bookCoupler(change);
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public void setParameters(double[] values) {
    Parameter.check(setup.parameters(), values);
    ReachRouter.Tuning tuning = router.fit(values, notices::warn);
    parameters = values.clone();
    ledger.book(created, () -> router.retune(tuning));
    if (step == 0) {
      router.reset();
      ledger.restart();
    }
  }

  @Override
  public Balance balance() {
    return ledger.balance("m3", new double[] {1});
  }

  @Override
  public void seek(int target) {
    setup.clock().checkAdvance(0, target);
    step = target;
    releaseInput();
  }

  @Override
  public void close() {}
}
