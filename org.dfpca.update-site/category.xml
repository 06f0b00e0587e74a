<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.dfpca.feature">
    <category name="functional-data"/>
  </feature>
  <!-- KNIME 5.8 promises only Commons Math 3.4.1. It has Jackson, the one other library. -->
  <bundle id="org.apache.commons.math3" version="3.6.1"/>
  <category-def name="functional-data" label="Functional Data">
    <description>Analysis of curves: smoothing, derivatives and principal components.</description>
  </category-def>
</site>
