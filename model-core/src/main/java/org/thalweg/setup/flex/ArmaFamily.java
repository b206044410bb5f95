package org.thalweg.setup.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.flex.Value;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.routing.arma.ArmaFit;
import org.thalweg.routing.arma.ArmaSetup;
import org.thalweg.routing.arma.Reach;
import org.thalweg.routing.arma.Response;
import org.thalweg.routing.arma.UnitHydrograph;
import org.thalweg.setup.config.Config;

/** Loads {@code model: arma}. */
public final class ArmaFamily {
  private static final List<String> COMMON_KEYS = List.of("from", "past_in", "past_out");
  private static final List<String> FIT_KEYS =
      List.of("iuh", "max_ar_order", "max_rel_rmse", "max_dev_coefs");

  private ArmaFamily() {}

  public static Setup load(Config config) {
    config.allowOnly(
        "inflow", "observed", "initial", "responses", "parameters", "warm_up", "report");
    YamlNode root = config.root();
    ArmaSetup.Flows flows =
        config.coupled() ? coupled(root, config.couplerPeriod()) : tabled(config);
    Reach reach = override(reach(root, config.notices()), root.get("parameters"), config.notices());
    List<ArmaSetup.Report> offered = ArmaSetup.Report.of(reach);
    List<String> names = offered.stream().map(ArmaSetup.Report::name).toList();
    return new ArmaSetup(
        reach,
        flows,
        root.get("report").oneOrMany().stream()
            .map(entry -> offered.get(names.indexOf(entry.oneOf(names))))
            .distinct()
            .toList());
  }

  private static ArmaSetup.Flows coupled(YamlNode root, Period period) {
    for (String key : List.of("inflow", "observed")) {
      if (root.get(key).isPresent()) {
        throw root.get(key).error("a coupler-fed model has no columns", "remove this");
      }
    }
    return new ArmaSetup.Flows(period, Optional.empty(), Optional.empty(), List.of(root.file()));
  }

  private static ArmaSetup.Flows tabled(Config config) {

    YamlNode inlets = config.root().get("inflow");
    if (inlets.oneOrMany().isEmpty()) {
      throw inlets.error("the inflow is not named", "give a column, or a list of them to add up");
    }
    FlexTable table = new FlexTable(config, inlets.oneOrMany());
    Period period = table.period();
    Notices notices = config.notices();
    double[] inflow = new double[period.size()];
    for (YamlNode inlet : inlets.oneOrMany()) {
      Value.Series entry = table.inflow(inlet);
      Optional<Fill> fill = table.fill(entry);
      double[] part =
          WeatherValues.filled(flows(table, entry, notices), period, fill, notices)
              .complete(period, fill);
      Arrays.setAll(inflow, row -> inflow[row] + part[row]);
    }
    Optional<Observed> observed =
        config
            .root()
            .get("observed")
            .optional()
            .map(
                node ->
                    flows(table, table.observations(node), notices)
                        .observed(period.results(), notices));
    table.finish(List.of(config.root().file()));
    return new ArmaSetup.Flows(period, Optional.of(inflow), observed, table.files());
  }

  /** A reach has no area, so it routes depths as they are. */
  private static Series flows(FlexTable table, Value.Series entry, Notices notices) {
    Series flows = table.flows(entry, Measure.DISCHARGE);
    if (FlowDepths.isDepth(flows)) {
      notices.warn(
          flows.subject()
              + "its values in '"
              + flows.units().orElseThrow()
              + "' are used as they are, though the results are labelled m3 s-1");
      return flows;
    }
    Notices conversions = new Notices();
    Series converted = flows.in(Measure.DISCHARGE.units(), conversions);
    conversions
        .entries()
        .forEach(
            notice ->
                notices.warn(
                    notice.text() + ", in which 'from', 'initial' and the results are too"));
    return converted;
  }

  /** Applies {@code parameters}, which is where a calibration leaves its result. */
  private static Reach override(Reach reach, YamlNode block, Notices notices) {
    if (!block.isPresent()) {
      return reach;
    }
    List<Parameter> parameters = reach.parameters();
    block.allowOnly(parameters.stream().map(Parameter::name).toList());
    double[] values =
        parameters.stream()
            .mapToDouble(own -> block.get(own.name()).number(own.range(), own.value()))
            .toArray();
    Reach changed = FlexUnits.at(block, () -> reach.withParameters(values));
    changed.responses().forEach(response -> warn(response, block, notices));
    return changed;
  }

  /** Reads the keys {@code responses} and {@code initial} of a block. */
  static Reach reach(YamlNode block, Notices notices) {
    YamlNode list = block.get("responses");
    if (list.list().size() > Reach.MOST_RESPONSES) {
      throw list.error("there are over " + Reach.MOST_RESPONSES + " responses", "merge some");
    }
    List<Response> responses = new ArrayList<>();
    for (YamlNode node : list.list()) {
      Response response = withLogs(FlexUnits.at(node, () -> response(node)), node);
      warn(response, node, notices);
      responses.add(response);
    }
    double initial = block.get("initial").number(Range.FINITE, 0);
    try {
      return new Reach(responses, initial);
    } catch (IllegalArgumentException e) {
      throw list.error(e.getMessage(), "give each response its own 'from', and one of them 0");
    }
  }

  private static void warn(Response response, YamlNode node, Notices notices) {
    for (String warning : response.warnings()) {
      notices.warn(node.file().getFileName() + ", " + node.place() + ": " + warning);
    }
  }

  private static Response response(YamlNode node) {
    if (node.get("iuh").isPresent() == node.get("ma").isPresent()) {
      throw node.error("a response needs either 'iuh' or 'ma'", "give exactly one of the two");
    }
    YamlNode own = node.without(COMMON_KEYS);
    double threshold = node.get("from").number(Range.FINITE);
    if (node.get("ma").isPresent()) {
      own.allowOnly("ar", "ma");
      return Response.given(threshold, numbers(node.get("ar")), numbers(node.get("ma")));
    }
    boolean cascade = node.get("iuh").oneOf(List.of("diffusion", "cascade")).equals("cascade");
    List<String> names = cascade ? List.of("n", "k") : List.of("u", "d", "x");
    own.allowOnly(Stream.concat(names.stream(), FIT_KEYS.stream()).toList());
    double[] values =
        names.stream().mapToDouble(name -> node.get(name).number(Range.POSITIVE)).toArray();
    UnitHydrograph hydrograph =
        cascade
            ? new UnitHydrograph.Cascade(values[0], values[1])
            : new UnitHydrograph.Diffusion(values[0], values[1], values[2]);
    ArmaFit usual = ArmaFit.DEFAULT;
    return Response.fitted(
        threshold,
        hydrograph,
        new ArmaFit(
            node.get("max_ar_order").integer(0, ArmaFit.HIGHEST_ORDER, usual.maxArOrder()),
            node.get("max_rel_rmse").number(Range.POSITIVE, usual.maxRelRmse()),
            node.get("max_dev_coefs").number(Range.POSITIVE, usual.maxDevCoefs())));
  }

  private static Response withLogs(Response response, YamlNode node) {
    YamlNode in = node.get("past_in");
    YamlNode out = node.get("past_out");
    Response fed =
        in.isPresent() ? FlexUnits.at(in, () -> response.withPastInflows(numbers(in))) : response;
    return out.isPresent() ? FlexUnits.at(out, () -> fed.withPastOutflows(numbers(out))) : fed;
  }

  private static double[] numbers(YamlNode node) {
    return node.oneOrMany().stream().mapToDouble(item -> item.number(Range.FINITE)).toArray();
  }
}
