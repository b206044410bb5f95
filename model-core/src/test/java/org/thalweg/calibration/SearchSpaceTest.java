package org.thalweg.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;

class SearchSpaceTest {
  private static final List<Parameter> PARAMETERS =
      Stream.of("hill.soil.k", "valley.soil.k", "valley.fast.k", "lag")
          .map(name -> new Parameter(name, "1", "", 2, Range.POSITIVE, false))
          .toList();

  @Test
  void aTailTiesItsParametersUntilALaterNameTakesOneAway() {
    SearchSpace space =
        SearchSpace.over(PARAMETERS).varyLogarithmically("k", 1, 100).vary("fast.k", 3, 5).build();
    assertThat(space.dimensions())
        .extracting(SearchSpace.Dimension::name)
        .containsExactly("k", "fast.k");
    assertThat(space.start()).containsExactly(2, 2, 3, 2);
    assertThat(space.vector(new double[] {0.5, 0.5}))
        .containsExactly(new double[] {10, 10, 4, 2}, within(1e-12));
  }

  @Test
  void aParameterThatLeavesATieStartsAtItsOwnValue() {
    List<Parameter> parameters =
        List.of(
            new Parameter("slow.k", "1", "", 1, Range.POSITIVE, false),
            new Parameter("fast.k", "1", "", 5, Range.POSITIVE, false));
    assertThat(SearchSpace.over(parameters).vary("k", 2, 9).build().start()).containsExactly(2, 2);
    assertThat(SearchSpace.over(parameters).vary("k", 2, 9).vary("slow.k", 0.5, 9).build().start())
        .containsExactly(1, 5);
  }

  @Test
  void theCornersAreWithinTheBoundsAndTheStartIsExact() {
    SearchSpace space =
        SearchSpace.over(PARAMETERS).varyLogarithmically("lag", 0.1, 3).startAt("lag", 0.3).build();
    assertThat(space.vector(new double[] {0})[3]).isBetween(0.1, 0.1 + 1e-15);
    assertThat(space.vector(new double[] {1})[3]).isBetween(3 - 1e-15, 3.0);
    assertThat(space.vector(space.startPoint())[3]).isEqualTo(0.3);
  }

  @Test
  void refusesWhatCannotBeSearched() {
    Map<String, Consumer<SearchSpace.Builder>> faults =
        Map.of(
            "did you mean 'lag'", space -> space.vary("lagg", 1, 2),
            "not below", space -> space.vary("lag", 2, 2),
            "must be above 0", space -> space.vary("lag", -1, 2),
            "finite bounds", space -> space.vary("lag", 1, Double.POSITIVE_INFINITY),
            "logarithmic", space -> space.varyLogarithmically("lag", 0, 2),
            "cannot start at", space -> space.vary("lag", 1, 2).startAt("lag", 3),
            "breaks their order", space -> space.vary("lag", 3, 4).order("lag", "fast.k").build(),
            "no parameter is free", space -> space.vary("lag", 1, 2).fix("lag", 1).build());
    faults.forEach(
        (words, fault) ->
            assertThatThrownBy(() -> fault.accept(SearchSpace.over(PARAMETERS)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words));
  }
}
