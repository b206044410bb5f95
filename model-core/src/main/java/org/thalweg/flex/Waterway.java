package org.thalweg.flex;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.forcing.Measure;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.ChannelWave;

/**
 * A node's part in the rivers, beyond its lags and ARMA responses.
 *
 * @param works those at the node, in their order
 * @param wave the equations of the channel to the next node, if there is one
 * @param bed the values of its {@link ChannelWave.Bed}, in their order
 */
@Internal
public record Waterway(List<Work> works, Optional<ChannelWave> wave, List<Parameter> bed) {
  static final Waterway NONE = new Waterway(List.of(), Optional.empty(), List.of());

  public Waterway with(Work work) {
    return new Waterway(Stream.concat(works.stream(), Stream.of(work)).toList(), wave, bed);
  }

  public Waterway with(ChannelWave channel, List<Parameter> values) {
    return new Waterway(works, Optional.of(channel), values);
  }

  Stream<Parameter> parameters() {
    return Stream.concat(works.stream().flatMap(work -> work.parameters().stream()), bed.stream());
  }

  /** Returns the names of the forcings that act on open water. */
  Stream<String> forcings() {
    return works.stream().flatMap(work -> work.weather().stream()).map(Waterway::forcing);
  }

  static String forcing(Weather kind) {
    return Measure.of(kind).symbol();
  }

  /** Returns the open water [km2]. */
  double footprint() {
    return works.stream().mapToDouble(Work::footprint).sum() / 1e6;
  }

  void identify(Fingerprint print) {
    works.forEach(work -> work.identify(print));
    wave.ifPresent(own -> own.identify(print));
  }
}
