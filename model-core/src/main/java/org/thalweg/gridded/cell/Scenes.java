package org.thalweg.gridded.cell;

import java.util.List;
import org.thalweg.model.Clock;

/**
 * The land-cover scenes, which change on 1 January.
 *
 * @param periods in chronological order
 * @param considered how many of them, from the first, a run chooses from
 */
public record Scenes(List<Period> periods, int considered) {

  /** The years of a scene, both included. */
  public record Period(int firstYear, int lastYear) {
    public boolean contains(int year) {
      return year >= firstYear && year <= lastYear;
    }
  }

  /** Returns the scenes of a run. As in mHM, none counts after one that covers the whole run. */
  public static Scenes of(List<Period> periods, Clock clock) {
    int first = clock.start().getYear();
    int last = clock.at(clock.steps() - 1).getYear();
    int considered = 1;
    while (considered < periods.size()
        && !(periods.get(considered - 1).contains(first)
            && periods.get(considered - 1).contains(last))) {
      considered++;
    }
    return new Scenes(List.copyOf(periods), considered);
  }

  public int count() {
    return periods.size();
  }

  /** Returns the last scene that contains a year, or else the last that began before it. */
  public int ofYear(int year) {
    int begun = 0;
    for (int scene = considered - 1; scene >= 0; scene--) {
      if (periods.get(scene).contains(year)) {
        return scene;
      }
      begun = periods.get(scene).firstYear < year ? Math.max(begun, scene) : begun;
    }
    return begun;
  }
}
