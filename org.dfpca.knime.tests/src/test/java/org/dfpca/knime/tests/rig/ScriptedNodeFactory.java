package org.dfpca.knime.tests.rig;

import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;

/** A node that gives or copies a table, in place of the readers that a bare KNIME lacks. */
public final class ScriptedNodeFactory extends NodeFactory<NodeModel> {
  private final DataTableSpec spec;
  private final Supplier<Stream<DataRow>> rows;
  private final UnaryOperator<DataRow> change;

  /** Makes a source without data, for KNIME to load a saved one into. */
  public ScriptedNodeFactory() {
    this(new DataTableSpec(), Stream::empty, null);
  }

  private ScriptedNodeFactory(
      DataTableSpec spec, Supplier<Stream<DataRow>> rows, UnaryOperator<DataRow> change) {
    super(true);
    this.change = change;
    this.spec = spec;
    this.rows = rows;
    init();
  }

  public static ScriptedNodeFactory source(DataTableSpec spec, Supplier<Stream<DataRow>> rows) {
    return new ScriptedNodeFactory(spec, rows, null);
  }

  /** Makes a node that reads each row of its input and writes it unchanged. */
  public static ScriptedNodeFactory copy() {
    return mapping(row -> row);
  }

  /** Makes a node that writes a new row, with the same columns, for each row of its input. */
  public static ScriptedNodeFactory mapping(UnaryOperator<DataRow> change) {
    return new ScriptedNodeFactory(null, null, change);
  }

  @Override
  public NodeModel createNodeModel() {
    return new Model();
  }

  @Override
  protected NodeDescription createNodeDescription() {
    List<PortDescription> table = List.of(PortDescription.fixedPort("Table", "A table."));
    return DefaultNodeDescriptionUtil.createNodeDescription(
        "Test Table",
        "",
        rows == null ? table : List.of(),
        table,
        "For tests.",
        "For tests.",
        List.of(),
        null,
        List.of(),
        NodeType.Other,
        List.of(),
        null);
  }

  @Override
  protected int getNrNodeViews() {
    return 0;
  }

  @Override
  public NodeView<NodeModel> createNodeView(int index, NodeModel model) {
    return null;
  }

  @Override
  protected boolean hasDialog() {
    return false;
  }

  @Override
  protected NodeDialogPane createNodeDialogPane() {
    return null;
  }

  /** Has no settings and no state. */
  private final class Model extends NodeModel {
    Model() {
      super(rows == null ? 1 : 0, 1);
    }

    @Override
    protected DataTableSpec[] configure(DataTableSpec[] inputs) {
      return rows == null ? inputs : new DataTableSpec[] {spec};
    }

    @Override
    protected BufferedDataTable[] execute(BufferedDataTable[] inputs, ExecutionContext context) {
      var table = context.createDataContainer(rows == null ? inputs[0].getSpec() : spec);
      if (rows == null) {
        inputs[0].forEach(row -> table.addRowToTable(change.apply(row)));
      } else {
        rows.get().forEach(table::addRowToTable);
      }
      table.close();
      return new BufferedDataTable[] {table.getTable()};
    }

    @Override
    protected void reset() {}

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {}

    @Override
    protected void validateSettings(NodeSettingsRO settings) {}

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings) {}

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) {}
  }
}
