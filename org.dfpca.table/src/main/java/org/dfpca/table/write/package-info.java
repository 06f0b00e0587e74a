/** The result tables. Each class makes both a table's columns and its rows. */
package org.dfpca.table.write;
