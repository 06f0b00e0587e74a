package org.dfpca.knime.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortType;
import org.knime.core.util.Version;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.ExternalResource;
import org.knime.node.impl.description.PortDescription;
import org.knime.node.impl.description.ViewDescription;
import org.knime.node.parameters.NodeParameters;

/**
 * Makes a node from its definition.
 *
 * <p>KNIME's DefaultNodeFactory would be shorter, but in 5.8 its nodes can neither publish flow
 * variables nor stream beside a model port.
 */
public abstract class StepNodeFactory<P extends NodeParameters>
    extends ConfigurableNodeFactory<StepNodeModel<P>> implements NodeDialogFactory {
  private static final Version SINCE = new Version(5, 8, 0);
  private static final String MORE_VARIABLES = "More variables";
  private static final ExternalResource PAPER =
      new ExternalResource(
          "https://arxiv.org/abs/2602.20029",
          "Zhu, Golovkine, Bargary and Simpkin: Covariance estimation for derivatives of functional"
              + " data using an additive penalty in P-splines");
  private static final List<String> KEYWORDS =
      List.of("derivative", "velocity", "spline", "FPCA", "functional", "curve");

  /** KNIME's constructor calls this, so it must return a constant. */
  protected abstract NodeDefinition<P> definition();

  List<ViewDescription> views() {
    return List.of();
  }

  protected StepNodeModel<P> createNodeModel(PortType[] inputTypes) {
    return new StepNodeModel<>(definition(), inputTypes);
  }

  @Override
  protected final StepNodeModel<P> createNodeModel(NodeCreationConfiguration configuration) {
    return createNodeModel(
        configuration
            .getPortConfig()
            .map(PortsConfiguration::getInputPorts)
            .orElseGet(
                () -> definition().inputs().stream().map(Port::type).toArray(PortType[]::new)));
  }

  @Override
  protected final Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
    if (definition().inputs().stream().noneMatch(Port::extendable)) {
      return Optional.empty();
    }
    PortsConfigurationBuilder ports = new PortsConfigurationBuilder();
    for (Port port : definition().inputs()) {
      ports.addFixedInputPortGroup(port.name(), port.type());
      if (port.extendable()) {
        ports.addExtendableInputPortGroup(MORE_VARIABLES, port.type());
      }
    }
    definition().outputs().forEach(port -> ports.addFixedOutputPortGroup(port.name(), port.type()));
    return Optional.of(ports);
  }

  @Override
  protected final NodeDescription createNodeDescription() {
    NodeDefinition<P> node = definition();
    return DefaultNodeDescriptionUtil.createNodeDescription(
        node.name(),
        node.icon() + ".png",
        describe(node.inputs()),
        describe(node.outputs()),
        node.summary(),
        node.description(),
        List.of(PAPER),
        node.parameters(),
        views(),
        node.type(),
        Stream.concat(KEYWORDS.stream(), node.keywords().stream()).toList(),
        SINCE);
  }

  private static List<PortDescription> describe(List<Port> ports) {
    List<PortDescription> descriptions = new ArrayList<>();
    for (Port port : ports) {
      descriptions.add(PortDescription.fixedPort(port.name(), port.description()));
      if (port.extendable()) {
        descriptions.add(
            PortDescription.dynamicPort(
                MORE_VARIABLES,
                MORE_VARIABLES,
                "Optional tables with further variables of the same subjects. Rows are matched by"
                    + " id, or by RowID when there is no id column, in any order."));
      }
    }
    return descriptions;
  }

  @Override
  public final NodeDialog createNodeDialog() {
    return new DefaultNodeDialog(SettingsType.MODEL, definition().parameters());
  }

  // KNIME still requires these methods for Swing dialogs and views, of which there are none.

  @Override
  @SuppressWarnings("removal")
  protected final boolean hasDialog() {
    return false;
  }

  @Override
  protected final NodeDialogPane createNodeDialogPane(NodeCreationConfiguration configuration) {
    throw new UnsupportedOperationException("The dialog is a web page.");
  }

  @Override
  protected final int getNrNodeViews() {
    return 0;
  }

  @Override
  @SuppressWarnings("removal")
  public final org.knime.core.node.NodeView<StepNodeModel<P>> createNodeView(
      int index, StepNodeModel<P> model) {
    throw new UnsupportedOperationException("The view is a web page.");
  }
}
