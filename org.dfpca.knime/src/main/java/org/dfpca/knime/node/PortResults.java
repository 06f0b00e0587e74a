package org.dfpca.knime.node;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dfpca.knime.data.KnimeSink;
import org.dfpca.knime.data.Specs;
import org.dfpca.table.Column;
import org.dfpca.table.Result;
import org.dfpca.table.ResultName;
import org.dfpca.table.Results;
import org.dfpca.table.RowSink;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.streamable.RowOutput;

/** Sends each of a step's results to its output port. */
final class PortResults implements Results {
  private final List<Port> ports;
  private final BiFunction<Integer, DataTableSpec, RowOutput> outputs;

  PortResults(List<Port> ports, BiFunction<Integer, DataTableSpec, RowOutput> outputs) {
    this.ports = ports;
    this.outputs = outputs;
  }

  @Override
  public boolean wants(Result result) {
    return portOf(result) >= 0;
  }

  @Override
  public RowSink open(ResultName name, List<Column> columns) {
    DataTableSpec spec = Specs.fromColumns(columns);
    return new KnimeSink(spec, outputs.apply(portOf(name.result()), spec));
  }

  private int portOf(Result result) {
    return IntStream.range(0, ports.size())
        .filter(port -> ports.get(port).content().contains(result))
        .findFirst()
        .orElse(-1);
  }
}
