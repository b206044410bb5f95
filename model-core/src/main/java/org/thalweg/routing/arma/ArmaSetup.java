package org.thalweg.routing.arma;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Fact;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;

/** A reach on its own: {@code model: arma}. Flows are taken to be in m3/s. */
@Internal
public final class ArmaSetup implements Setup {
  static final String UNITS = "m3 s-1";

  /**
   * The steps of a run and its series.
   *
   * @param inflow absent if a coupler gives it
   * @param observed the observed outflow, with NaN in its gaps
   * @param files the config, and then the table if there is one
   */
  public record Flows(
      Period period, Optional<double[]> inflow, Optional<Observed> observed, List<Path> files) {}

  /** A series on the way from the inflow to the outflow. All but the first are by band. */
  public enum Detail {
    INFLOW("inflow"),
    SHARE("in"),
    MOVING_AVERAGE("ma"),
    AUTOREGRESSIVE("ar");

    private final String stem;

    Detail(String stem) {
      this.stem = stem;
    }
  }

  /** A result column after the outflows. */
  public record Report(Detail detail, int band) {
    public String name() {
      return detail == Detail.INFLOW ? detail.stem : detail.stem + (band + 1);
    }

    /** Returns all that a reach offers. */
    public static List<Report> of(Reach reach) {
      List<Report> all = new ArrayList<>(List.of(new Report(Detail.INFLOW, 0)));
      for (int band = 0; band < reach.responses().size(); band++) {
        for (Detail detail : List.of(Detail.SHARE, Detail.MOVING_AVERAGE, Detail.AUTOREGRESSIVE)) {
          all.add(new Report(detail, band));
        }
      }
      return all;
    }
  }

  final List<Report> reports;
  private final Reach reach;
  final Flows flows;
  private final List<Parameter> parameters;
  private final ResultLayout layout;

  public ArmaSetup(Reach reach, Flows flows, List<Report> reports) {
    this.reports = List.copyOf(reports);
    this.reach = reach;
    this.flows = flows;
    this.parameters = List.copyOf(reach.parameters());
    List<Column> columns = new ArrayList<>();
    Column outflow = new Column("Q", UNITS, Column.Kind.DISCHARGE);
    columns.add(flows.observed.map(outflow::withObserved).orElse(outflow));
    for (int band = 1; band <= reach.responses().size(); band++) {
      columns.add(new Column("Q" + band, UNITS, Column.Kind.OTHER));
    }
    reports.forEach(report -> columns.add(new Column(report.name(), UNITS, Column.Kind.OTHER)));
    this.layout = new ResultLayout(flows.period.results().rows(), 1, columns);
  }

  public Reach reach() {
    return reach;
  }

  @Override
  public String family() {
    return "arma";
  }

  @Override
  public Clock clock() {
    return flows.period.clock();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public ResultLayout results() {
    return layout;
  }

  @Override
  public Model newModel(double[] values, RunContext context) {
    return new ArmaModel(this, values, context.notices());
  }

  @Override
  public Setup prolonged(int steps) {
    return new ArmaSetup(
        reach,
        new Flows(flows.period.prolonged(steps), flows.inflow, flows.observed, flows.files),
        reports);
  }

  @Override
  public Adjoint newAdjoint(int[] wanted, RunContext context) {
    return new ArmaAdjoint(this, wanted);
  }

  @Override
  public String identity() {
    Fingerprint print = new Fingerprint().add("arma").add(flows.period.clock().stepSeconds());
    reach.identify(print);
    return print.finish();
  }

  @Override
  public List<Path> inputFiles() {
    return flows.files;
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    List<Fact> facts = new ArrayList<>();
    for (Response response : reach.responses()) {
      facts.add(
          new Fact(
              "response " + (facts.size() + 1),
              String.format(
                  Locale.ROOT,
                  "from %s, with %d AR and %d MA coefficients",
                  response.threshold(),
                  response.ar().length,
                  response.ma().length)));
    }
    flows.inflow.ifPresent(
        inflow -> {
          DoubleSummaryStatistics all = Arrays.stream(inflow).summaryStatistics();
          facts.add(
              new Fact(
                  "inflow",
                  String.format(
                      Locale.ROOT,
                      "mean %.4g, from %.4g to %.4g",
                      all.getAverage(),
                      all.getMin(),
                      all.getMax())));
        });
    return facts;
  }
}
