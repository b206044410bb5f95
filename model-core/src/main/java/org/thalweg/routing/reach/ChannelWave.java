package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.graph.Worksheet;

/**
 * The equations of a flood wave in a rectangular channel with Manning's friction: the implicit
 * kinematic wave (Li, Simons and Stevens 1975), or Muskingum-Cunge (Cunge 1969) in the form of
 * Todini (2007), which conserves water while its coefficients follow the flow.
 *
 * @param wide whether the banks add nothing to the wetted perimeter, as Muskingum-Cunge assumes
 * @param segments the equal parts of a reach
 * @param subSteps in each of the model's steps
 */
public record ChannelWave(boolean cunge, boolean wide, int segments, int subSteps) {
  /** The names of the methods in a config, and the keys that both have. */
  public static final List<String> METHODS = List.of("kinematic", "cunge");

  private static final List<String> KEYS = List.of("width", "roughness", "segments", "substeps");

  private static final int MOST_SEGMENTS = 100;
  private static final int MOST_SUB_STEPS = 1440;

  /** The residual is a share of the water. */
  private static final Program.Limits LIMITS = new Program.Limits(1e-13, 0, 200);

  /**
   * A channel.
   *
   * @param length [m]
   * @param slope of the bed [m m-1]
   * @param width [m]
   * @param roughness Manning's n [s m-1/3]
   * @param reference the flow at which Muskingum-Cunge's coefficients are fixed, if they are
   */
  public record Bed(Expr length, Expr slope, Expr width, Expr roughness, Optional<Expr> reference) {
    /** Takes the values in this order. */
    public static Bed of(List<Expr> values) {
      return new Bed(
          values.get(0),
          values.get(1),
          values.get(2),
          values.get(3),
          values.stream().skip(4).findFirst());
    }
  }

  /** The depth [m] and the velocity [m s-1] at a reach's end. */
  public record Surface(Expr depth, Expr velocity) {}

  /** A reach's outflow in each sub-step, and its end before and after them. */
  public record Routed(List<Expr> outflows, Surface before, Surface after) {}

  /**
   * Reads a method's settings. A sub-step lasts an hour at most, unless they say otherwise.
   *
   * @param otherKeys those that the caller reads
   */
  public static ChannelWave read(
      YamlNode block, String method, double stepSeconds, String... otherKeys) {
    boolean cunge = method.equals("cunge");
    block.allowOnly(
        Stream.of(List.of(otherKeys), KEYS, List.of(cunge ? "reference_flow" : "shape"))
            .flatMap(List::stream)
            .toList());
    YamlNode shape = block.get("shape");
    int hours = (int) Math.min(MOST_SUB_STEPS, Math.ceil(stepSeconds / 3600 - 1e-6));
    return new ChannelWave(
        cunge,
        cunge || (shape.isPresent() && shape.oneOf(List.of("rectangular", "wide")).equals("wide")),
        block.get("segments").integer(1, MOST_SEGMENTS, 1),
        block.get("substeps").integer(1, MOST_SUB_STEPS, Math.max(1, hours)));
  }

  public String method() {
    return METHODS.get(cunge ? 1 : 0);
  }

  public void identify(Fingerprint print) {
    print.add(cunge ? 1 : 0, wide ? 1 : 0, segments, subSteps);
  }

  /**
   * States a reach, which starts dry.
   *
   * @param inflows one for each of some sub-steps, and none negative
   * @param seconds the length of each
   */
  public Routed state(Assembly assembly, String name, Bed bed, List<Expr> inflows, Expr seconds) {
    Worksheet sheet = new Worksheet(assembly.program().graph());
    sheet.let("dt", seconds);
    sheet.let("dx", bed.length.times(1.0 / segments));
    sheet.let("slope", bed.slope);
    sheet.let("width", bed.width);
    sheet.let("roughness", bed.roughness);
    sheet.let("conveyance", "sqrt(slope) / roughness");
    sheet.let("alpha", "(width^(2/3) / conveyance)^0.6");
    Routed routed = new Routed(inflows, null, null);
    for (int segment = 1; segment <= segments; segment++) {
      String suffix = segments == 1 ? "" : "_" + segment;
      Function<String, Expr> states = kind -> keep(assembly, name + "." + kind + suffix, kind);
      routed =
          cunge
              ? cunge(assembly.program(), sheet, states, routed.outflows, bed.reference)
              : kinematic(assembly.program(), sheet, states.apply("volume"), routed.outflows);
    }
    return routed;
  }

  private static Expr keep(Assembly assembly, String name, String kind) {
    boolean volume = kind.equals("volume");
    Variable.Builder declared =
        Variable.declare(Role.INTERNAL, name, volume ? "m3" : Work.FLOW, "a reach's " + kind)
            .within(Range.NON_NEGATIVE)
            .water(true);
    return assembly.keep(new Assembly.State(declared, assembly.program().constant(0), volume));
  }

  private Surface surface(Worksheet sheet, Expr area) {
    sheet.let("area", area);
    sheet.let("radius", wide ? "area / width" : "area / (width + 2 * area / width)");
    return new Surface(sheet.of("area / width"), sheet.of("conveyance * radius^(2/3)"));
  }

  private Routed kinematic(Program program, Worksheet sheet, Expr row, List<Expr> inflows) {
    Expr perLength = sheet.of("1 / dx");
    List<Expr> outflows = new ArrayList<>();
    Expr volume = row;
    for (Expr inflow : inflows) {
      sheet.let("water", volume.plus(sheet.of("dt").times(inflow)));
      Expr left = sheet.let("left", program.unknown());
      Expr area = left.apply(Operation.MAX, program.constant(0)).times(perLength);
      sheet.let("flow", area.times(surface(sheet, area).velocity));
      Expr residual = sheet.of("(left + dt * flow - water) * (1 / (water + 1e-9))");
      program.equate(left, residual, volume, false, LIMITS);
      outflows.add(sheet.let("outflow", "min(flow, water / dt)"));
      volume = sheet.of("max(water - dt * outflow, 0)");
    }
    program.update(row, volume);
    return new Routed(
        outflows, surface(sheet, row.times(perLength)), surface(sheet, volume.times(perLength)));
  }

  /**
   * The volume here is all that would still leave: Todini's, plus half a step of the last inflow
   * less the last outflow. The outflow is kept between none and all of it, which creates no water.
   */
  private Routed cunge(
      Program program,
      Worksheet sheet,
      Function<String, Expr> states,
      List<Expr> inflows,
      Optional<Expr> reference) {
    List<String> kinds = List.of("volume", "last_inflow", "last_outflow");
    List<Expr> rows = kinds.stream().map(kind -> sheet.let(kind, states.apply(kind))).toList();
    String normalArea = "alpha * last_outflow^0.6";
    Surface before = surface(sheet, sheet.of(normalArea));
    List<Expr> outflows = new ArrayList<>();
    for (Expr inflow : inflows) {
      sheet.let("inflow", inflow);
      sheet.let("outflow", "max(last_outflow + inflow - last_inflow, 0)");
      for (int pass = 0; pass < (reference.isPresent() ? 1 : 2); pass++) {
        sheet.let("flow", reference.orElseGet(() -> sheet.of("max((inflow + outflow) / 2, 1e-6)")));
        sheet.let("area", "alpha * flow^0.6");
        // The celerity is 5/3 of the velocity, and Todini's factor is that ratio.
        sheet.let("factor", program.constant(reference.isPresent() ? 1 : 5.0 / 3));
        sheet.let("k", "0.3 * factor * dx * area / flow");
        sheet.let("d", "0.6 / factor / (width * slope * dx) * area");
        sheet.let("free", "(volume + (dt / 2 - k * (1 - d)) * inflow) / (dt / 2 + k * (1 + d))");
        sheet.let("outflow", "max(min(free, volume / dt + inflow), 0)");
      }
      sheet.let("volume", "max(volume + dt * (inflow - outflow), 0)");
      sheet.let("last_inflow", inflow);
      outflows.add(sheet.let("last_outflow", "outflow"));
    }
    for (int i = 0; i < rows.size(); i++) {
      program.update(rows.get(i), sheet.of(kinds.get(i)));
    }
    return new Routed(outflows, before, surface(sheet, sheet.of(normalArea)));
  }
}
