package org.thalweg.routing.works;

import java.time.Month;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.FormulaException;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Spelling;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.graph.Worksheet;
import org.thalweg.routing.works.WorkEntry.Meaning;

/** What a reservoir would like to release. */
sealed interface ReleaseRule {
  /** The storage at the start and the mean demand, as formulas of the parameters. */
  record Given(Expr initial, Expr meanDemand) {}

  /** Returns the release [m3 s-1], from the names that a {@link Dam} has put on a sheet. */
  Expr wanted(Assembly assembly, Worksheet sheet, Given given);

  static ReleaseRule read(WorkEntry entry, boolean hasLevel) {
    String rule = entry.node.get("rule").text("");
    entry.identity.add(rule.replaceAll("\\s", ""));
    if (!rule.equals("hanasaki")) {
      entry.refuse("this goes with 'rule: hanasaki'", "mean_inflow", "year_start");
    }
    if (rule.isEmpty() || rule.equals("hanasaki")) {
      entry.refuse("this goes with a 'rule' that is a formula", "parameters", "let");
    }
    if (rule.isEmpty()) {
      return Target.read(entry);
    }
    entry.refuse("'rule' decides the release here", "release", "release_time");
    return rule.equals("hanasaki") ? Hanasaki.read(entry) : Written.read(entry, hasLevel);
  }

  /**
   * Meets the demand or follows a given release, and lets out an excess over the target in some
   * days, or else at once.
   */
  record Target(Optional<WorkValue> release, Optional<WorkValue> days) implements ReleaseRule {
    static Target read(WorkEntry entry) {
      return new Target(
          entry.optional("release", Meaning.flow("release that is asked for")),
          entry.optionalNumber(
              "release_time",
              new Meaning("d", "time in which an excess is let out", Range.NON_NEGATIVE)));
    }

    @Override
    public Expr wanted(Assembly assembly, Worksheet sheet, Given given) {
      if (release.isPresent()) {
        sheet.let("release", release.get().in(assembly));
        sheet.let("owed", "max(owed, release)");
      }
      sheet.let("days", days.map(own -> own.in(assembly)).orElse(assembly.program().constant(0)));
      return sheet.of("max(owed, (storage - target) / max(86400 * days, dt))");
    }
  }

  /**
   * The rule of Hanasaki, Kanae and Oki (2006), J. Hydrol. 327, 22-41.
   *
   * @param firstMonth of the operating year, from 1
   */
  record Hanasaki(String name, WorkValue meanInflow, int firstMonth) implements ReleaseRule {
    /** The filling at which a year's release equals the mean inflow. */
    private static final double USUAL_FILLING = 0.85;

    static Hanasaki read(WorkEntry entry) {
      entry.refuse("Hanasaki's rule has no target", "target");
      YamlNode mean = entry.node.get("mean_inflow");
      Meaning meaning = new Meaning(Work.FLOW, "long-term mean of the inflow", Range.POSITIVE);
      boolean monthly = mean.isList() && mean.list().stream().allMatch(YamlNode::isNumber);
      WorkValue inflow =
          monthly
              ? entry.varying("mean_inflow", mean, Meaning.flow(meaning.description()))
              : entry.number("mean_inflow", meaning);
      YamlNode start = entry.node.get("year_start");
      if (!monthly && !start.isPresent()) {
        throw start.error(
            "one mean does not tell when the operating year begins",
            "add its first month, from 1 to 12, or give 'mean_inflow' for twelve months");
      }
      int month = start.isPresent() ? start.integer(1, 12) : afterWetSeason(mean);
      entry.identity.add(month);
      return new Hanasaki(entry.name, inflow, month);
    }

    /** Returns the month after the longest run of months above the mean. */
    private static int afterWetSeason(YamlNode months) {
      double[] flows = months.list().stream().mapToDouble(YamlNode::number).toArray();
      double mean =
          IntStream.range(0, 12).mapToDouble(m -> flows[m] * Month.of(m + 1).length(false)).sum()
              / WorkValue.DAYS;
      if (mean == 0) {
        throw months.error("the mean inflow is 0", "give the means in m3/s");
      }
      int longest = 0;
      int after = 0;
      for (int month = 0, run = 0; month < 24; month++) {
        run = flows[month % 12] > mean ? run + 1 : 0;
        after = run > longest ? month + 1 : after;
        longest = Math.max(longest, run);
      }
      return after % 12 + 1;
    }

    @Override
    public Expr wanted(Assembly assembly, Worksheet sheet, Given given) {
      Expr usual = sheet.of("capacity").times(USUAL_FILLING);
      Variable.Builder declared =
          Variable.declare(
              Role.INTERNAL, name + ".release_factor", "1", "the year's release factor");
      Expr held = assembly.keep(new Assembly.State(declared, given.initial.over(usual), false));
      Expr begins = assembly.series(step -> beginsYear(assembly, step) ? 1 : 0).isAbove(0);
      assembly
          .program()
          .update(held, sheet.let("k", begins.select(sheet.of("before").over(usual), held)));
      sheet.let("mean", meanInflow.mean(assembly));
      sheet.let("mean_demand", given.meanDemand);
      sheet.let(
          "usual",
          "if(mean_demand >= mean / 2, mean * (1 + demand / mean_demand) / 2,"
              + " mean + demand - mean_demand)");
      sheet.let("weight", "min((capacity / (mean * 365 * 86400) / 0.5)^2, 1)");
      return sheet.of("weight * k * usual + (1 - weight) * inflow");
    }

    private boolean beginsYear(Assembly assembly, int step) {
      return step > 0
          && assembly.date(step).getMonthValue() == firstMonth
          && assembly.date(step - 1).getMonthValue() != firstMonth;
    }
  }

  /** A user's formula, with its own settings and with names for its parts. */
  record Written(Map<String, WorkValue> settings, Map<String, Formula> parts, Formula release)
      implements ReleaseRule {
    private static final List<String> NAMES =
        List.of(
            "storage",
            "inflow",
            "dt",
            "capacity",
            "dead_storage",
            "minimum_flow",
            "maximum_release",
            "demand",
            "target");

    static Written read(WorkEntry entry, boolean hasLevel) {
      List<String> known = new ArrayList<>(NAMES);
      known.addAll(hasLevel ? List.of("day", "month", "level") : List.of("day", "month"));
      Map<String, WorkValue> settings = new LinkedHashMap<>();
      Meaning meaning = new Meaning("1", "a parameter of the rule", Range.FINITE);
      entries(entry, "parameters")
          .forEach(
              (name, value) -> {
                define(name, value, known);
                settings.put(name, entry.varying(name, value, meaning));
              });
      Map<String, Formula> parts = new LinkedHashMap<>();
      entries(entry, "let")
          .forEach(
              (name, text) -> {
                parts.put(name, parse(text, known));
                define(name, text, known);
                entry.identity.add(name).add(text.text().replaceAll("\\s", ""));
              });
      return new Written(settings, parts, parse(entry.node.get("rule"), known));
    }

    private static Map<String, YamlNode> entries(WorkEntry entry, String key) {
      return entry.has(key) ? entry.node.get(key).map() : Map.of();
    }

    private static void define(String name, YamlNode place, List<String> known) {
      boolean taken =
          known.contains(name)
              || Stream.of(Dam.KEYS, WaterBody.KEYS, List.of("outflow", "spill", "shortfall"))
                  .anyMatch(keys -> keys.contains(name));
      if (taken || !Formula.isName(name)) {
        throw place.error(
            "'" + name + (taken ? "' already means something" : "' is no name"),
            "choose another, of letters, digits and '_'");
      }
      known.add(name);
    }

    private static Formula parse(YamlNode text, List<String> known) {
      Formula formula;
      try {
        formula = Formula.parse(text.text());
      } catch (FormulaException e) {
        throw text.error(e.getMessage(), e.remedy());
      }
      for (String name : formula.names()) {
        if (!known.contains(name)) {
          List<String> meant = Stream.concat(known.stream(), Stream.of("hanasaki")).toList();
          throw text.error("'" + name + "' means nothing in a rule", Spelling.advice(name, meant));
        }
      }
      return formula;
    }

    @Override
    public Expr wanted(Assembly assembly, Worksheet sheet, Given given) {
      Set<String> used = new HashSet<>(release.names());
      parts.values().forEach(part -> used.addAll(part.names()));
      Worksheet own = new Worksheet(assembly.program().graph());
      Stream.concat(NAMES.stream(), Stream.of("level"))
          .filter(name -> used.contains(name) && !settings.containsKey(name))
          .filter(name -> !parts.containsKey(name))
          .forEach(name -> own.let(name, sheet.of(name)));
      if (used.contains("day")) {
        own.let("day", assembly.series(step -> assembly.date(step).getDayOfYear()));
      }
      if (used.contains("month")) {
        own.let("month", assembly.series(step -> assembly.date(step).getMonthValue()));
      }
      settings.forEach((name, value) -> own.let(name, value.in(assembly)));
      parts.forEach((name, part) -> own.let(name, own.of(part)));
      return own.of(release);
    }
  }
}
