package org.thalweg.routing.reach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.RiverSystem;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;

class ArmaRouterTest {

  /** A straight river of three links of 20 km, which flows east. */
  private static RiverSystem river(int stepSeconds, double celerity, double diffusivity) {
    boolean[] active = new boolean[8];
    Arrays.fill(active, true);
    Raster cells = new Raster(new Extent(8, 1, 0, 0, 10_000, false), active);
    CellMap east = CellMap.of(8, cell -> 1);
    CellMap flat = CellMap.of(8, cell -> 0);
    FlowMap map =
        new FlowMap(Path.of(""), cells, east, CellMap.of(8, cell -> cell), flat, flat, List.of());
    RiverNetwork network = RiverNetwork.of(map, new Level(cells, 2));
    ArmaRouter.Scheme scheme =
        new ArmaRouter.Scheme(
            network.order(),
            network.each(RiverNetwork.Link::length),
            values -> values.parameter(0),
            values -> values.parameter(1),
            stepSeconds);
    return new RiverSystem(
        new RiverLayout(network.graph(new BitSet()), scheme, stepSeconds),
        new double[] {celerity, diffusivity});
  }

  private static double[] atOutlet(RiverSystem router, double pulse, int steps) {
    double[] series = new double[steps];
    double[] discharge = new double[4];
    for (int step = 0; step < steps; step++) {
      router.route(step, 1, new double[] {step == 0 ? pulse : 0, 0, 0, 0}, discharge, false);
      series[step] = discharge[3];
    }
    return series;
  }

  @ParameterizedTest
  @CsvSource({"3600, 1, 2000", "3600, 0.5, 500", "86400, 1, 2000", "86400, 3, 100"})
  void deliversAllWaterAfterTheWavesTravelTime(int seconds, double celerity, double diffusivity) {
    double[] series = atOutlet(river(seconds, celerity, diffusivity), 1, 2000);
    double delay = IntStream.range(0, 2000).mapToDouble(step -> step * series[step]).sum();
    assertThat(Arrays.stream(series).sum()).isCloseTo(1, within(1e-12));
    assertThat(delay * seconds * celerity).isCloseTo(60_000, within(600.0));
  }

  @Test
  void continuesFromItsStateUnderOtherParameters() {
    RiverSystem first = river(3600, 1, 2000);
    atOutlet(first, 1, 5);
    first.setParameters(new double[] {0.4, 900});
    RiverSystem second = river(3600, 0.4, 900);
    second.variables().get(0).restore(first.variables().get(0).values());
    double[] rest = atOutlet(first, 0, 40);
    assertThat(atOutlet(second, 0, 40)).isEqualTo(rest);
    assertThat(Arrays.stream(rest).sum()).isPositive();
  }

  @Test
  void refusesAWaveThatItCannotRemember() {
    assertThatThrownBy(() -> river(60, 0.5, 100)).hasMessageContaining("remember more than 256");
  }
}
