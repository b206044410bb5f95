package org.thalweg.buckets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.thalweg.buckets.Cases.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.thalweg.buckets.run.Members;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Balance;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Role;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;
import org.thalweg.setup.Setups;

/** The family keeps the Model contract. */
class BucketModelTest {
  private static final String ALL = "org.thalweg.buckets.Cases#configsAndParameterFile";
  private static final String DEMAND =
      "land_surface_water__uncorrected_evapotranspiration_volume_flux";
  private static final String USED_DEMAND = "land_surface_water__evapotranspiration_volume_flux";
  private static final String RUNOFF = "land_surface_water__runoff_volume_flux";
  private static final String TOP = "subsurface_water_reservoir_0__depth";

  private static Setup load(String example) {
    return Setups.load(Cases.example(example));
  }

  private static double get(Model model, String name) {
    return model.variable(name).values()[0];
  }

  private static void set(Model model, String name, double value) {
    model.set(model.variable(name), new double[] {value});
  }

  private static double[] shaken(Setup setup, Random random) {
    return setup.parameters().stream()
        .mapToDouble(p -> random.nextInt(3) == 0 ? p.value() : shake(p, random))
        .toArray();
  }

  private static double shake(Parameter parameter, Random random) {
    double value = parameter.value() * random.nextDouble(0.7, 1.3);
    double moved = parameter.value() == 0 ? random.nextDouble() : value;
    return Math.max(parameter.range().lower(), Math.min(parameter.range().upper(), moved));
  }

  @Test
  void givesTheVariablesOfTheReferenceBmi() {
    for (YamlNode run : YamlFile.read(Cases.reference("scores.json")).get("bmi").list()) {
      Model model = Setups.load(Cases.reference(run.get("config").text())).newModel();
      assertThat(
              model.variables().stream().filter(v -> v.role() != Role.INTERNAL).map(Variable::name))
          .containsExactlyInAnyOrderElementsOf(run.get("at_time_0").map().keySet());
      run.get("at_time_0").map().forEach((name, value) -> assertClose(get(model, name), value));
      model.advance(68);
      run.get("at_time_68").map().forEach((name, value) -> assertClose(get(model, name), value));
      // MNiShed ignores the evapotranspiration that is set, so it is left alone here.
      run.get("then_set")
          .without(List.of(DEMAND))
          .map()
          .forEach((name, value) -> set(model, name, value.number()));
      model.advance(1);
      run.get("at_time_69").map().forEach((name, value) -> assertClose(get(model, name), value));
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void membersOnLanesHaveTheBitsOfModelsWhoseBalancesClose(String config) {
    Setup setup = load(config);
    Random random = new Random(4);
    double[][] members = new double[Members.LANES + 5][];
    Arrays.setAll(members, member -> shaken(setup, random));
    members[3][0] = Double.NaN;
    List<Integer> heard = new ArrayList<>();
    Simulator.Listener listener =
        new Simulator.Listener() {
          @Override
          public void finished(int member, Results results) {
            Model model = setup.newModel(members[member], RunContext.serial());
            assertThat(results.series(0)).isEqualTo(Cases.run(model).series(0));
            assertThat(Math.abs(model.balance().residual())).isLessThan(1e-9);
            heard.add(member);
          }

          @Override
          public void failed(int member, String reason) {
            assertThat(member).as(reason).isEqualTo(3);
            heard.add(member);
          }
        };
    setup.newSimulator().run(members, listener);
    assertThat(heard).hasSize(members.length).isSorted();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void storedVariablesDetermineTheRest(String config) {
    Setup setup = load(config);
    Model unbroken = setup.newModel();
    unbroken.advance(130);
    unbroken.setParameters(shaken(setup, new Random(1)));
    set(unbroken, Weather.TEMPERATURE.standardName(), 30);
    unbroken.advance(1);
    set(unbroken, Weather.PRECIPITATION.standardName(), 25);
    Model restored = setup.newModel();
    restored.setParameters(unbroken.parameters());
    restored.seek(unbroken.step());
    for (Variable variable : unbroken.variables()) {
      if (variable.stored()) {
        restored.variable(variable.name()).restore(variable.values());
      }
    }
    for (Variable variable : unbroken.variables()) {
      assertThat(restored.variable(variable.name()).values()).isEqualTo(variable.values());
    }
    assertThat(Cases.run(restored).series(0)).isEqualTo(Cases.run(unbroken).series(0));
    assertThat(restored.balance()).isEqualTo(unbroken.balance());
    assertThat(Math.abs(restored.balance().residual())).isLessThan(1e-9);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void settingWhatWasReadChangesNothing(String config) {
    Setup setup = load(config);
    Model model = setup.newModel();
    Results results = new Results(setup.results());
    while (model.step() < setup.clock().steps()) {
      for (Variable variable : model.variables()) {
        if (variable.role() == Role.INPUT || variable.role() == Role.STATE) {
          model.set(variable, variable.values());
        }
      }
      model.advance(1, results);
    }
    assertThat(results.series(0)).isEqualTo(Cases.run(setup).series(0));
  }

  @Test
  void setEvapotranspirationActsForOneDay() {
    Model model = load("options/bare.yml").newModel();
    set(model, DEMAND, 4);
    model.advance(1);
    assertThat(get(model, USED_DEMAND)).isEqualTo(4);
    assertThat(get(model, DEMAND)).isLessThan(1);
  }

  @Test
  void setTemperaturesReachThornthwaitesFormula() {
    Setup setup = load("lakes.yml");
    Model usual = setup.newModel();
    Model hot = setup.newModel();
    set(hot, Weather.MAXIMUM_TEMPERATURE.standardName(), 20);
    usual.advance(1);
    hot.advance(1);
    assertThat(get(hot, USED_DEMAND)).isGreaterThan(get(usual, USED_DEMAND) + 0.1);
  }

  @Test
  void newParametersRepeatTheSpinUpButKeepStoresThatWereSet() {
    Setup setup = load("basin.yml");
    double[] values = shaken(setup, new Random(2));
    Model made = setup.newModel(values, RunContext.serial());
    double added = 33 - get(made, TOP);
    set(made, TOP, 33);
    Model changed = setup.newModel();
    set(changed, TOP, 33);
    changed.setParameters(values);
    assertThat(Cases.run(changed).series(0)).isEqualTo(Cases.run(made).series(0));
    List<Balance.Term> terms = changed.balance().terms();
    assertThat(terms.get(terms.size() - 1).amount()).isCloseTo(added, within(1e-12));
    assertThatIllegalArgumentException().isThrownBy(() -> changed.setParameters(new double[1]));
    assertThat(changed.parameters()).isEqualTo(values);
  }

  @Test
  void aCouplerMustSetEveryInputWhichThenHolds() {
    Model model = load("coupled.yml").newModel();
    assertThat(model.setup().clock().isOpen()).isTrue();
    set(model, Weather.PRECIPITATION.standardName(), 3);
    assertThatThrownBy(() -> model.advance(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(Weather.TEMPERATURE.standardName());
    set(model, Weather.TEMPERATURE.standardName(), 10);
    set(model, Weather.MINIMUM_TEMPERATURE.standardName(), 5);
    set(model, Weather.MAXIMUM_TEMPERATURE.standardName(), 15);
    set(model, DEMAND, 1);
    model.advance(20_000);
    assertThat(get(model, RUNOFF)).isCloseTo(2, within(1e-9));
  }

  @Test
  void aCouplerWithTheFilesWeatherGivesTheFilesRun(@TempDir Path folder) throws IOException {
    String shared =
        "model: mnished\nsetup: '%s'\nlatitude: 45\n".formatted(Cases.example("options/ponds.yml"))
            + "monthly_temperatures: [-7, -5, 0, 7, 14, 19, 21, 19, 14, 7, 0, -5]\n";
    Setup fromFile = Setups.load(Files.writeString(folder.resolve("file.yml"), shared));
    Setup fromCoupler =
        Setups.load(
            Files.writeString(
                folder.resolve("fed.yml"), shared + "forcing: coupler\nstart: 2001-01-01"));
    assertThat(fromCoupler.identity()).isEqualTo(fromFile.identity());
    Model source = fromFile.newModel();
    Model fed = fromCoupler.newModel();
    while (source.step() < fromFile.clock().steps()) {
      for (Variable input : fed.variables()) {
        if (input.role() == Role.INPUT) {
          fed.set(input, source.variable(input.name()).values());
        }
      }
      source.advance(1);
      fed.advance(1);
      assertThat(get(fed, RUNOFF)).isEqualTo(get(source, RUNOFF));
    }
  }

  @Test
  void bothOverflowsOfOneDayReachTheRiver(@TempDir Path folder) throws IOException {
    String config =
        Files.readString(Cases.example("options/stress.yml"))
            .replace("../forcing.csv", "'" + Cases.example("forcing.csv") + "'")
            .replace("[.inf, .inf]", "[20, .inf]");
    Model model = Setups.load(Files.writeString(folder.resolve("both.yml"), config)).newModel();
    Cases.run(model);
    assertThat(Math.abs(model.balance().residual())).isLessThan(1e-9);
  }
}
