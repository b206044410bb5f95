package org.thalweg.bridge;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.bmi.coupling.Mesh;
import org.thalweg.bmi.coupling.Port;
import org.thalweg.bmi.coupling.TimeAxis;

/**
 * The block from which C answers questions about a model: a {@code Table}, its {@code Variable}s
 * and {@code Grid}s, and then the lists of nodes and the texts to which they point.
 */
final class Table implements AutoCloseable {
  private static final int WORD = Long.BYTES;
  private static final int HEADER_BYTES = 8 * WORD;
  private static final int VARIABLE_BYTES = 11 * WORD;
  private static final int GRID_BYTES = 8 * WORD;
  private static final int FLAGS_OFFSET = 9 * WORD;
  private static final int VALUES_OFFSET = 10 * WORD;
  private static final int MAX_RANK = 2;

  private final long address;
  private final ByteBuffer block;

  /** Where the next list or text goes. */
  private int tail;

  Table(Coupling coupling) {
    List<Port> ports = coupling.ports().all();
    List<Mesh> meshes = coupling.ports().meshes();
    int gridsAt = offsetOf(ports.size());
    tail = gridsAt + meshes.size() * GRID_BYTES;
    IdentityHashMap<int[], Long> nodeLists = new IdentityHashMap<>();
    long size = tail + tailBytes(ports, coupling.timeAxis(), nodeLists);
    address = Heap.allocate(size);
    block = Heap.view(address, size);
    nodeLists.replaceAll((nodes, none) -> append(nodes));

    TimeAxis time = coupling.timeAxis();
    block.putDouble(coupling.time()).putDouble(time.end()).putDouble(time.at(1));
    block.putLong(append(time.units()));
    block.putLong(ports.size()).putLong(address + HEADER_BYTES);
    block.putLong(meshes.size()).putLong(address + gridsAt);
    ports.forEach(port -> put(port, nodeLists.getOrDefault(port.activeNodes(), 0L)));
    meshes.forEach(this::put);
  }

  long address() {
    return address;
  }

  void setTime(double time) {
    block.putDouble(0, time);
  }

  long flags(int variable) {
    return block.getLong(offsetOf(variable) + FLAGS_OFFSET);
  }

  void setFlags(int variable, long flags) {
    block.putLong(offsetOf(variable) + FLAGS_OFFSET, flags);
  }

  void setValues(int variable, long values) {
    block.putLong(offsetOf(variable) + VALUES_OFFSET, values);
  }

  @Override
  public void close() {
    Native.free(address);
  }

  private static int offsetOf(int variable) {
    return HEADER_BYTES + variable * VARIABLE_BYTES;
  }

  /** Counts the bytes after the records, and gathers the lists of nodes that inputs need. */
  private static long tailBytes(
      List<Port> ports, TimeAxis time, IdentityHashMap<int[], Long> nodeLists) {
    long bytes = Heap.terminated(time.units()).length;
    for (Port port : ports) {
      bytes += Heap.terminated(port.name()).length + Heap.terminated(port.units()).length;
      if (port.kind() == Port.Kind.INPUT && nodeLists.put(port.activeNodes(), 0L) == null) {
        bytes += (long) Integer.BYTES * port.activeNodes().length;
      }
    }
    return bytes;
  }

  @SuppressWarnings("EnumOrdinal")
  private void put(Port port, long nodes) {
    block.putLong(append(port.name())).putLong(append(port.units()));
    block.putLong(port.kind().ordinal()).putLong(port.gridId()).putLong(port.size());
    block.putDouble(port.range().lower()).putDouble(port.range().upper());
    block.putLong(port.activeNodes().length).putLong(nodes);
    block.putLong(0).putLong(0);
  }

  private void put(Mesh mesh) {
    block.putLong(mesh.rank()).putLong(mesh.size());
    for (int i = 0; i < MAX_RANK; i++) {
      Mesh.Axis axis = i < mesh.rank() ? mesh.axes().get(i) : new Mesh.Axis(0, 0, 0);
      block.putLong(axis.count()).putDouble(axis.origin()).putDouble(axis.spacing());
    }
  }

  private long append(int[] nodes) {
    long start = address + tail;
    for (int node : nodes) {
      block.putInt(tail, node);
      tail += Integer.BYTES;
    }
    return start;
  }

  private long append(String text) {
    long start = address + tail;
    byte[] bytes = Heap.terminated(text);
    block.put(tail, bytes);
    tail += bytes.length;
    return start;
  }
}
