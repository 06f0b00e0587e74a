<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node factory-class="org.dfpca.knime.tests.rig.ScriptedNodeFactory" hidden="true"/>
  </extension>
  <extension id="run-workflow" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.dfpca.knime.tests.rig.RunWorkflow"/>
    </application>
  </extension>
</plugin>
