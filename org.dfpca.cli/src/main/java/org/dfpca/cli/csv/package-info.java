/** Reads CSV files as spreadsheets and instruments save them, and writes clean ones. */
package org.dfpca.cli.csv;
