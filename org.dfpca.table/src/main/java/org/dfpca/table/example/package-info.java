/** Sample data sets: two seeded simulations with exact derivatives, and one set of real spectra. */
package org.dfpca.table.example;
