package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders the parts of a graph so that each follows all that feed it. */
final class Ordering {
  private Ordering() {}

  /**
   * Returns the names, upstream first.
   *
   * @param sources for each name, those that feed it
   * @param parent the place that lists the names
   */
  static List<String> upstreamFirst(Map<String, Set<String>> sources, Place parent) {
    Map<String, Integer> waiting = new LinkedHashMap<>();
    Map<String, List<String>> fed = new HashMap<>();
    List<String> order = new ArrayList<>();
    sources.forEach(
        (name, own) -> {
          waiting.put(name, own.size());
          own.forEach(source -> fed.computeIfAbsent(source, key -> new ArrayList<>()).add(name));
          if (own.isEmpty()) {
            order.add(name);
          }
        });
    for (int done = 0; done < order.size(); done++) {
      waiting.remove(order.get(done));
      for (String next : fed.getOrDefault(order.get(done), List.of())) {
        if (waiting.merge(next, -1, Integer::sum) == 0) {
          order.add(next);
        }
      }
    }
    if (!waiting.isEmpty()) {
      List<String> cycle = cycleAmong(waiting.keySet(), sources);
      throw parent
          .at(cycle.get(0))
          .error(
              "water flows in a cycle: " + String.join(" -> ", cycle), "remove one of its links");
    }
    return order;
  }

  private static List<String> cycleAmong(Set<String> stuck, Map<String, Set<String>> sources) {
    List<String> walk = new ArrayList<>();
    String name = stuck.iterator().next();
    for (Set<String> seen = new HashSet<>(); seen.add(name); ) {
      walk.add(name);
      name = sources.get(name).stream().filter(stuck::contains).findFirst().orElseThrow();
    }
    walk.add(name);
    List<String> cycle = new ArrayList<>(walk.subList(walk.indexOf(name), walk.size()));
    Collections.reverse(cycle);
    return cycle;
  }
}
