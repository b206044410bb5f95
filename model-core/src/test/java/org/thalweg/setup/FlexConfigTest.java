package org.thalweg.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.checkpoint.Checkpoint;
import org.thalweg.model.Balance;
import org.thalweg.model.Column;
import org.thalweg.model.Diagram;
import org.thalweg.model.InputException;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.testing.Checkout;

/** Flex and ARMA configs as users get them wrong. */
class FlexConfigTest {
  private static final String TABLE =
      """
      date,P,PET,T,Q,holes,signed
      2020-01-01,5,1,3,0.5,1,1
      2020-01-02,0,1,8,,,-2
      2020-01-03,2,2,9,0.25,3,1
      """;

  @TempDir Path folder;
  private final Notices notices = new Notices();

  /** Loads a config whose lines are separated by semicolons. */
  private Setup load(String model, String lines) throws IOException {
    if (!Files.exists(folder.resolve("f.csv"))) {
      Files.writeString(folder.resolve("f.csv"), TABLE);
    }
    String text = "model: " + model + "\nforcing: f.csv\n" + lines.replace("; ", "\n");
    return Setups.load(Files.writeString(folder.resolve("m.yml"), text), notices).setup();
  }

  private static Results run(Setup setup) {
    Results results = new Results(setup.results());
    setup.newModel().advance(setup.clock().steps(), results);
    return results;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      preset: hymd|line 3|did you mean 'hymod'
      dt: 1|preset|either 'preset' or 'units'
      preset: m4; dt: 0|line 4, key 'dt'|above 0
      preset: m4; dt: signed|line 3 (2020-01-02)|dt -2.0
      preset: m4; parameters: {Smx: 3}|parameters.Smx|did you mean 'Smax'
      preset: m4; parameters: {Smax: -3}|parameters.Smax|above 0
      preset: m4; parameters: {Smax: holes}|column 'holes'|missing
      preset: m4; parameters: {Smax: wet}|parameters.Smax|no column 'wet'
      preset: m4; parameters: {Smax: rest}|parameters.Smax|only a fraction
      preset: gr4j; parameters: {x4: T}|parameters.x4|cannot vary
      preset: gr4j; parameters: {x4: 1e9}|parameters.x4|at most 100000
      preset: hymod; parameters: {quick: 1.2}|parameters|no rest
      preset: hymod; parameters: {quick: {column: T, scale: 0.12}}|parameters|no rest
      preset: gr4j-classic; dt: 0.5|m.yml|daily GR4J
      preset: m4; report: [outlet.m4.UR.X]|report|did you mean
      preset: m4; solver: {scheme: rk5}|solver.scheme|did you mean 'rk4'
      preset: m4; pet: {method: oudin}|key 'pet'|needs 'latitude'
      preset: m4; observed: {column: Q, units: m3/s}|observed|area
      preset: m4; observed: Q; nodes: {a: &n {area: 1, units: {m4: 1}}, b: *n}|observed|which node
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, columns: {T: warmth}}}|columns.T|no column 'warmth'
      preset: m4; nodes: {a: {area: 0, units: {m4: 1}}}|nodes.a.area|above 0
      preset: m4; nodes: {a: {area: 1, units: {m5: 1}}}|nodes.a.units.m5|no unit 'm5'
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, to: b}}|nodes.a.to|no node 'b'
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, to: a}}|nodes.a|a -> a
      preset: m4; nodes: {a.b: {area: 1, units: {m4: 1}}}|nodes.a.b|no dot
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, columns: {P: signed}}}|column 'signed'|-2 mm is not a possible precipitation
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, columns: {PT: T}}}|columns.PT|no forcing 'PT'
      preset: m4; nodes: {a: {area: 1, units: {m4: 1}, internal: {type: linear, k: 1}}}|internal|a lag or 'arma'
      units: {u: {out: a, elements: {a: {type: liner}}}}|a.type|did you mean 'linear'
      units: {u: {out: a, elements: {a: {type: linear}}}}|elements.a|'k' is missing
      units: {u: {out: a, elements: {a: {type: linear, k: 1, kk: 2}}}}|a.kk|did you mean 'k'
      units: {u: {out: a, elements: {a: {type: linear, k: 1, in: rain}}}}|a.in|no element or forcing 'rain'
      units: {u: {out: a, elements: {a: {type: linear, k: 1, in: {T: P}}}}}|a.in.T|no input 'T'
      units: {u: {out: a, elements: {a: {type: linear, k: 1, in: b}, b: {type: uh1, x4: 1, in: a}}}}|elements.a|a -> b -> a
      units: {u: {out: a, elements: {a: {type: split, x: 1}}}}|u.out|use a.x
      units: {u: {out: a.x, elements: {a: {type: split, x: rest, y: rest}}}}|a.y|already the rest
      units: {u: {out: a, elements: {a: {type: uh1, x4: 2, S0: [1, 2, 3]}}}}|a.S0|at most 2
      units: {u: {out: a, elements: {a: {type: uh1, x4: 2, solver: {scheme: rk4}}}}}|a.solver|no equation
      units: {u: {elements: {a: {type: linear, k: 1}}}}|units.u|no output Q
      units: {u: {preset: m4}, v: {preset: m4}}|m.yml|several units need a node
      """)
  void refusesAFaultyFlexConfig(String lines, String place, String cause) {
    assertThatThrownBy(() -> load("flex", lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      P|[]|1 to 100 responses
      P|[{from: 1, ma: [1]}]|lowest threshold is 1.0
      P|[{from: 0, ma: [1]}, {from: 0, ma: [1]}]|two responses have the threshold
      P|[{from: 0}]|either 'iuh' or 'ma'
      P|[{from: 0, ma: [1], iuh: cascade}]|either 'iuh' or 'ma'
      P|[{from: 0, ma: []}]|1 to 100000 MA
      P|[{from: 0, iuh: cascade, n: 0, k: 1}]|above 0
      P|[{from: 0, iuh: cascade, n: 1, k: 1, u: 2}]|no such key
      P|[{from: 0, ma: [0.5, 0.5], past_in: [1, 2]}]|needs 1 values, not 2
      holes|[{from: 0, ma: [1]}]|the value is missing
      [P, side]|[{from: 0, ma: [1]}]|no column 'side'
      """)
  void refusesAFaultyArmaConfig(String inflow, String responses, String cause) {
    assertThatThrownBy(() -> load("arma", "inflow: " + inflow + "; responses: " + responses))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      flex|preset: m4; nodes: {a: {area: 1, units: {m4: 0.9}}}|add up to 0.9
      flex|preset: m4; dt: 2|only label the rows
      flex|preset: hymod; parameters: {slow: 0.1}|replaced the fraction 'rest'
      arma|inflow: P; responses: [{from: 0, ma: [0.9]}]|volume is not conserved
      arma|inflow: P; responses: [{from: 0, ar: [1.5], ma: [-0.5]}]|unstable
      """)
  void warnsOfWhatIsProbablyNotMeant(String model, String lines, String warning)
      throws IOException {
    load(model, lines);
    assertThat(notices.entries())
        .filteredOn(Notices.Notice::warning)
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void theLongerKeyWinsWhateverTheOrder() throws IOException {
    Setup setup =
        load("flex", "preset: hymod; parameters: {lz.k: 0.01, k: 0.5, outlet.hymod.cr2.k: 0.7}");
    assertThat(setup.parameters())
        .filteredOn(own -> own.name().endsWith(".k"))
        .extracting(Parameter::value)
        .containsExactly(0.5, 0.7, 0.5, 0.01);
  }

  @Test
  void observedFlowsBecomeFluxesOverTheAreaUpstream() throws IOException {
    Setup setup =
        load(
            "flex",
            "preset: m4; nodes: {a: {area: 40, units: {m4: 1}, to: b}, b: {area: 3.2, units: {m4: 1},"
                + " observed: {column: Q, units: m3/s}}}");
    assertThat(setup.results().columns().get(1).observed().orElseThrow())
        .containsExactly(1, Double.NaN, 0.5);
    assertThat(setup.rivers().orElseThrow().edges())
        .containsExactly(new Diagram.Edge(0, 1, "", 40));
    assertThat(setup.structure().orElseThrow().nodes())
        .extracting(Diagram.Node::label)
        .containsExactly("P", "PET", "UR", "FR", "Q");
  }

  @Test
  void observationsAtTheTopLevelBelongToTheOnlyOutlet() throws IOException {
    assertThat(load("flex", "preset: thur-m02; observed: Q").results().columns())
        .filteredOn(column -> column.observed().isPresent())
        .extracting(Column::name)
        .containsExactly("andelfingen.Q");
  }

  @Test
  void unevenDatesOnlyLabelTheRows() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"), "date,P\n2020-01-01,4\n2020-01-02,0\n2020-03-01,0\n");
    Results results =
        run(load("flex", "units: {u: {out: a, elements: {a: {type: linear, k: 1}}}}"));
    assertThat(results.series(0)).containsExactly(2, 1, 0.5);
    assertThat(results.layout().rows().label(2)).isEqualTo("2020-03-01");
    assertThat(notices.entries().toString()).contains("not evenly spaced");
  }

  @Test
  void hourlyRatesAndDailyRatesDescribeTheSameModel() throws IOException {
    Files.writeString(
        folder.resolve("f.csv"), "date,P,daily\n2020-01-01 00:00,1,24\n2020-01-01 01:00,0,0\n");
    String unit = "units: {u: {out: a, elements: {a: {type: linear, k: 1}}}}; ";
    double[] hourly = run(load("flex", unit + "time_unit: h")).series(0);
    double[] daily =
        run(load(
                "flex",
                unit
                    + "time_unit: d; parameters: {k: 24}; nodes: {n: {area: 1, units: {u: 1}, columns: {P: daily}}}"))
            .series(0);
    assertThat(hourly).containsExactly(0.5, 0.25);
    assertThat(daily).containsExactly(new double[] {12, 6}, within(1e-12));
    assertThat(notices.entries()).noneMatch(Notices.Notice::warning);
  }

  @Test
  void anArmaParameterBlockGivesTheRunThatCalibrationScored() throws IOException {
    String reach = "inflow: P; initial: 2; responses: [{from: 0, iuh: cascade, n: 2, k: 1}]";
    Setup setup = load("arma", reach);
    Results scored = new Results(setup.results());
    setup.newModel(new double[] {2, 3}, RunContext.serial()).advance(3, scored);
    assertThat(run(load("arma", reach + "; parameters: {response1_k: 3}")).series(0))
        .isEqualTo(scored.series(0))
        .isNotEqualTo(run(setup).series(0));
  }

  @Test
  void anArmaModelReportsTheSeriesBetweenInflowAndOutflow() throws IOException {
    String responses = "responses: [{from: 0, ma: [1]}, {from: 1, ar: [0.5], ma: [0.5]}]";
    Results results =
        run(load("arma", "inflow: P; report: [inflow, in1, in2, ma2, ar2]; " + responses));
    assertThat(results.series("inflow")).containsExactly(5, 0, 2);
    assertThat(results.series("in1")).containsExactly(1, 0, 1);
    assertThat(results.series("in2")).containsExactly(4, 0, 1);
    assertThat(results.series("ma2")).containsExactly(2, 0, 0.5);
    assertThat(results.series("ar2")).containsExactly(0, 1, 0.5);
    assertThatThrownBy(() -> load("arma", "inflow: P; report: ar3; " + responses))
        .hasMessageContaining("'ar3' is not known");
  }

  @Test
  void anArmaModelTakesItsInflowFromACouplerAndRestoresFromACheckpoint() {
    Setup setup = Setups.load(Checkout.path("examples/arma/coupled.yml"));
    Model first = setup.newModel();
    assertThatThrownBy(() -> first.advance(1)).isInstanceOf(InputException.class);
    String inflow = "channel_entrance_water_x-section__volume_flow_rate";
    first.set(first.variable(inflow), new double[] {200});
    first.advance(5);
    first.setParameters(new double[] {3, 12, 30});
    Model second = setup.newModel();
    Checkpoint.of(first).restore(second);
    second.set(second.variable(inflow), new double[] {200});
    first.advance(400);
    second.advance(400);
    assertThat(second.balance()).isEqualTo(first.balance());
    assertThat(first.balance().residual())
        .isCloseTo(0, within(1e-11 * first.balance().total(Balance.Kind.INFLOW)));
    assertThat(first.variable("channel_exit_water_x-section__volume_flow_rate").values()[0])
        .isCloseTo(200, within(1e-8));
  }
}
