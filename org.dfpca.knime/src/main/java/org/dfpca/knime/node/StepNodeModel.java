package org.dfpca.knime.node;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.dfpca.core.DfpcaException;
import org.dfpca.knime.data.Specs;
import org.dfpca.knime.parameters.Titles;
import org.dfpca.knime.parameters.UserErrors;
import org.dfpca.knime.port.ModelPortObject;
import org.dfpca.knime.port.ModelPortObjectSpec;
import org.dfpca.table.Column;
import org.dfpca.table.Message;
import org.dfpca.table.Result;
import org.dfpca.table.Table;
import org.dfpca.table.report.Report;
import org.dfpca.table.step.FitStep;
import org.dfpca.table.step.ModelSpec;
import org.dfpca.table.step.Outcome;
import org.dfpca.table.step.Step;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.streamable.BufferedDataTableRowOutput;
import org.knime.core.node.streamable.RowOutput;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.knime.node.parameters.NodeParameters;

/** Runs a node's step, and keeps its settings and the data of its view. */
public class StepNodeModel<P extends NodeParameters> extends NodeModel {
  private static final String REPORT_FILE = "report.json";
  private static final String VARIABLE_PREFIX = "dfpca_";

  private final NodeDefinition<P> node;
  private @Nullable P parameters;
  private volatile @Nullable Report report;

  protected StepNodeModel(NodeDefinition<P> node, PortType[] inputTypes) {
    super(inputTypes, node.outputs().stream().map(Port::type).toArray(PortType[]::new));
    this.node = node;
  }

  protected final Step step(Inputs inputs) {
    return node.step().apply(Objects.requireNonNull(parameters), inputs);
  }

  private Set<Result> omitted() {
    return parameters instanceof OmitsResults choice ? choice.omitted() : Set.of();
  }

  @Override
  protected PortObjectSpec[] configure(PortObjectSpec[] specs) throws InvalidSettingsException {
    if (parameters == null) {
      parameters = NodeParametersUtil.createSettings(node.parameters(), specs);
    }
    Inputs inputs = new Inputs(Arrays.asList(specs));
    return UserErrors.explained(() -> plan(step(inputs), inputs.tables()));
  }

  /** A spec stays null when only the data can tell it. */
  private PortObjectSpec[] plan(Step step, List<Table> tables) {
    Map<Result, List<Column>> columns = step.columns(tables);
    PortObjectSpec[] specs = new PortObjectSpec[node.outputs().size()];
    for (int index = 0; index < specs.length; index++) {
      Port port = node.outputs().get(index);
      if (port.isModel() && step instanceof FitStep fit) {
        ModelSpec model = fit.modelSpec(tables);
        specs[index] = model == null ? null : new ModelPortObjectSpec(model);
      }
      for (Result result : port.content()) {
        List<Column> known = omitted().contains(result) ? List.of() : columns.get(result);
        if (known != null) {
          specs[index] = Specs.fromColumns(known);
        }
      }
    }
    warn(step.check(tables));
    return specs;
  }

  @Override
  protected final PortObject[] execute(PortObject[] ports, ExecutionContext context)
      throws CanceledExecutionException, InvalidSettingsException {
    Map<Integer, BufferedDataContainer> containers = new HashMap<>();
    Outcome outcome =
        run(
            new Inputs(Arrays.asList(ports)),
            (index, spec) ->
                new BufferedDataTableRowOutput(
                    containers.computeIfAbsent(index, i -> context.createDataContainer(spec))),
            context);
    // Only after success: closing checks every RowID, which would delay a cancel. KNIME discards
    // open tables itself.
    containers.values().forEach(BufferedDataContainer::close);
    PortObject[] outputs = new PortObject[node.outputs().size()];
    for (int index = 0; index < outputs.length; index++) {
      outputs[index] =
          node.outputs().get(index).isModel()
              ? new ModelPortObject(Objects.requireNonNull(outcome.model()))
              : Objects.requireNonNull(containers.get(index)).getTable();
    }
    return outputs;
  }

  /** Runs the step, and publishes its warnings, chosen parameters and view. */
  protected final Outcome run(
      Inputs inputs,
      BiFunction<Integer, DataTableSpec, RowOutput> outputs,
      ExecutionMonitor monitor)
      throws CanceledExecutionException, InvalidSettingsException {
    PortResults results = new PortResults(node.outputs(), omitted(), outputs);
    omitted().forEach(results::leaveEmpty);
    Outcome outcome;
    try {
      outcome =
          UserErrors.explained(
              () -> step(inputs).run(inputs.tables(), results, new KnimeMonitor(monitor)));
    } catch (CancellationException e) {
      throw new CanceledExecutionException();
    } catch (UncheckedIOException e) {
      // Cancelling interrupts the thread, which closes any file that it is using.
      monitor.checkCanceled();
      throw e;
    }
    warn(outcome.warnings());
    outcome.parameters().forEach(this::publish);
    report = outcome.report();
    return outcome;
  }

  private void warn(List<Message> warnings) {
    List<String> texts = warnings.stream().map(warning -> warning.text(Titles::of)).toList();
    setWarningMessage(texts.isEmpty() ? null : String.join("\n", texts));
  }

  private void publish(String name, Object value) {
    if (value instanceof Integer number) {
      pushFlowVariableInt(VARIABLE_PREFIX + name, number);
    } else if (value instanceof Number number) {
      pushFlowVariableDouble(VARIABLE_PREFIX + name, number.doubleValue());
    } else {
      pushFlowVariableString(VARIABLE_PREFIX + name, value.toString());
    }
  }

  Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  @Override
  protected final void reset() {
    report = null;
  }

  @Override
  protected final void saveSettingsTo(NodeSettingsWO settings) {
    P saved =
        parameters != null ? parameters : NodeParametersUtil.createSettings(node.parameters());
    NodeParametersUtil.saveSettings(node.parameters(), saved, settings);
  }

  @Override
  protected final void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
    NodeParametersUtil.loadSettings(settings, node.parameters()).validate();
  }

  @Override
  protected final void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException {
    parameters = NodeParametersUtil.loadSettings(settings, node.parameters());
  }

  @Override
  protected final void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
    Report saved = report;
    if (saved != null) {
      Files.writeString(folder.toPath().resolve(REPORT_FILE), saved.toJson());
    }
  }

  @Override
  protected final void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    Path file = folder.toPath().resolve(REPORT_FILE);
    if (Files.exists(file)) {
      try {
        report = Report.fromJson(Files.readString(file));
      } catch (DfpcaException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}
