package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.fitted.CellValues;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Level;
import org.thalweg.model.Loading;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Setup;
import org.thalweg.model.Terrain;

/** Puts a gridded model together from the blocks of its config. */
public final class CustomLoader {
  private CustomLoader() {}

  /**
   * Loads a config.
   *
   * @param lumped the cell, unless it is mHM's
   */
  public static Setup load(
      YamlNode root, Clock clock, Optional<Structure> lumped, Loading loading) {
    return load(root, clock, lumped, loading, Reading.USUAL);
  }

  private static CustomSetup load(
      YamlNode root, Clock clock, Optional<Structure> lumped, Loading loading, Reading reading) {
    try (Preparation preparation = new Preparation(loading)) {
      checkClock(root, clock, lumped.isEmpty());
      return assemble(root, clock, lumped, draft(root, clock, preparation, reading));
    }
  }

  private static CustomSetup assemble(
      YamlNode root, Clock clock, Optional<Structure> lumped, Draft draft) {
    YamlNode cell = root.get("cell");
    Recipe recipe =
        lumped.isPresent()
            ? new LumpedRecipe(cell, lumped.get(), draft)
            : new MhmRecipe(cell, draft);
    Recipe whole = root.get("pet").isPresent() ? new DemandingRecipe(root, recipe, draft) : recipe;
    Plan plan = CellValues.over(plan(root, whole, draft), root);
    List<Path> files = new ArrayList<>(draft.ground().files());
    files.addAll(draft.files());
    YamlNode forcing = root.get("forcing");
    CustomSetup.Origin origin =
        new CustomSetup.Origin(
            draft.identity().finish(),
            files,
            lumped.flatMap(Structure::diagram),
            draft.ground().crs().map(Object::toString),
            !WeatherBlock.isCoupled(forcing)
                && !(forcing.isMap() && forcing.get(WeatherBlock.MHM_GRID).isPresent()),
            draft.ground().formerReadings(),
            reading -> load(root, clock, lumped, Loading.serial(new Notices()), reading));
    try (Model trial = new CustomSetup(root.file(), plan, origin, OutputBlock.NONE).newModel()) {
      return new CustomSetup(
          root.file(),
          plan,
          origin,
          OutputBlock.read(root.get("output"), plan, draft.ground(), trial));
    } catch (Transfer.OutOfRange e) {
      throw e.inConfig();
    } catch (IllegalArgumentException e) {
      throw root.error(e.getMessage(), "change the parameters or the step");
    }
  }

  private static void checkClock(YamlNode root, Clock clock, boolean wholeHours) {
    int step = clock.stepSeconds();
    if (Clock.SECONDS_PER_DAY % step != 0 || (wholeHours && step % 3600 != 0)) {
      throw root.get("step")
          .error(
              "the step must divide a day"
                  + (wholeHours ? ", and for mHM's cell be whole hours" : ""),
              "use 1 h, 6 h or 1 d");
    }
    LocalTime start = clock.start().toLocalTime();
    boolean files = !WeatherBlock.isCoupled(root.get("forcing"));
    if (start.toSecondOfDay() % (files ? Clock.SECONDS_PER_DAY : step) != 0) {
      throw root.get("start")
          .error(
              files ? "a run from files starts at midnight" : "steps must line up with midnight",
              "leave the time of day out");
    }
    if (files && !clock.isOpen() && clock.steps() % (Clock.SECONDS_PER_DAY / step) != 0) {
      throw root.get("end").error("a run from files lasts whole days", "leave the time of day out");
    }
  }

  private static Draft draft(YamlNode root, Clock clock, Preparation preparation, Reading reading) {
    int perDay = Clock.SECONDS_PER_DAY / clock.stepSeconds();
    int warmUp = root.get("warm_up").integer(0, Math.max(0, clock.steps() / perDay - 1), 0);
    Ground ground = new Ground(root, preparation, reading);
    return new Draft(
        root.get("forcing"),
        clock,
        warmUp * perDay,
        ground,
        ground.level(size(root, "cells")),
        new GatheredParameters(root.get("parameters")),
        new Fingerprint().add("gridded"),
        new LinkedHashSet<>(),
        preparation);
  }

  /**
   * Returns the key that holds a level's cell size. Routing follows the cells unless it has one.
   */
  private static YamlNode size(YamlNode root, String level) {
    YamlNode resolution = root.get("resolution");
    if (!resolution.isMap()) {
      return resolution;
    }
    return resolution
        .allowOnly("cells", "routing")
        .get(level)
        .optional()
        .orElse(resolution.get("cells"));
  }

  private static Plan plan(YamlNode root, Recipe recipe, Draft draft) {
    Level nodes = draft.ground().level(size(root, "routing"));
    if (!nodes.nestsWith(draft.cells())) {
      throw size(root, "routing")
          .error("routing cells do not nest with level 1", "make one size a multiple of the other");
    }
    Problems problems = new Problems();
    Optional<Optional<RoutingBlock>> routing =
        problems.read(() -> RoutingBlock.read(root.get("routing"), nodes, recipe, draft));
    Optional<List<Feed>> feeds =
        problems.read(
            () -> new WeatherBlock(root, recipe.petDrivers(), draft).feeds(recipe.type().inputs()));
    Optional<List<Parameter>> table =
        routing
            .filter(read -> feeds.isPresent())
            .flatMap(read -> problems.read(draft.parameters()::finish));
    problems.throwIfAny();
    List<Parameter> parameters = table.orElseThrow();
    return new Plan(
        draft.clock(),
        draft.warmUpSteps(),
        draft.cells(),
        recipe.type(),
        parameters,
        recipe.regionaliser(parameters),
        feeds.orElseThrow(),
        routing.orElseThrow().map(block -> block.rivers(parameters)),
        Map.of(),
        Optional.of(draft.ground())
            .filter(Ground::hasElevations)
            .map(ground -> Terrain.of(ground.cells(), ground.map(Ground.DEM)::get)));
  }
}
