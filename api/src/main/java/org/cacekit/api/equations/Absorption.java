package org.cacekit.api.equations;

/**
 * What leaving out a unit does to a block's scores through an absorbed effect. A row's score holds c &rho;, where
 * &rho; is the effect's {@linkplain GroupEffect#residual residual} and c is a vector that the row's group shares.
 *
 * @param effect the effect
 * @param shifts by equation and then by unit, how far c falls without the unit
 * @param undetermined for each unit, whether the rest of its group needs the effect but cannot estimate it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Absorption(GroupEffect effect, double[][] shifts, boolean[] undetermined) {}
