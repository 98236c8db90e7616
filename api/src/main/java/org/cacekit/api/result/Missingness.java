package org.cacekit.api.result;

import java.io.Serializable;

/**
 * The gaps in one column, by arm. For the outcome and receipt the base is everyone assigned; for a covariate it is
 * those who have all else that the analysis needs.
 *
 * @param column the column's name
 * @param treatmentMissing how many of the treatment arm lack a value
 * @param treatmentPeople out of how many
 * @param controlMissing how many of the control arm lack a value
 * @param controlPeople out of how many
 */
public record Missingness(
        String column, long treatmentMissing, long treatmentPeople, long controlMissing, long controlPeople)
        implements Serializable {}
