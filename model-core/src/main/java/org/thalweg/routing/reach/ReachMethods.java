package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.graph.Work;

/** Reads the methods of a {@code routing} block that grids and tables of reaches share. */
public final class ReachMethods {
  /** The reaches that a block is for. */
  public interface Survey {
    /** Returns the reaches, each after all that flow into it. */
    int[] order();

    /** Returns their lengths [m]. */
    double[] lengths();

    /** Returns the slopes of their beds [m m-1], or throws an error of the config. */
    double[] slopes();

    /** Reads a key of the block: a number or a formula, whose values must be above 0. */
    ReachValues.Rule rule(String key, String units);
  }

  private ReachMethods() {}

  /** Reads {@code arma}, {@code kinematic} or {@code cunge}. */
  public static Router.Factory read(YamlNode block, Survey survey, Clock clock, Fingerprint print) {
    String method = block.get("method").text();
    double[] lengths = survey.lengths();
    if (method.equals("arma")) {
      block.allowOnly("method", "celerity", "diffusivity");
      return new ArmaRouter.Scheme(
          survey.order(),
          lengths,
          survey.rule("celerity", "m s-1"),
          survey.rule("diffusivity", "m2 s-1"),
          clock.stepSeconds());
    }
    ChannelWave wave = ChannelWave.read(block, method, clock.stepSeconds(), "method");
    wave.identify(print);
    double[] slopes = survey.slopes();
    List<ReachValues.Rule> rules = new ArrayList<>();
    rules.add(values -> values.given(lengths));
    rules.add(values -> values.given(slopes));
    rules.add(survey.rule("width", "m"));
    rules.add(survey.rule("roughness", "1"));
    if (block.get("reference_flow").isPresent()) {
      rules.add(survey.rule("reference_flow", Work.FLOW));
    }
    return new WaveRouter.Scheme(wave, lengths.length, rules, clock);
  }
}
